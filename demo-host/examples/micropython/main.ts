// This project's program is in the Python extension,
// and runs on the board.
