/** A list that gains each uncaught or logged error of any frame or worker, with the address of its script. */
export function errorsIn(context) {
  const errors = [];
  context.on("weberror", (event) => {
    const { stack, message } = event.error();
    errors.push(`${stack || message} ${event.location().url}`);
  });
  context.on("console", (message) => {
    if (message.type() === "error") errors.push(`${message.text()} ${message.location().url}`);
  });
  return errors;
}
