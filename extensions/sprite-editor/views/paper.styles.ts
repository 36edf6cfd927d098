import { css } from "lit";

/** Shows what is transparent. It is light in the dark theme too, where black art would vanish. */
export const paper = css`repeating-conic-gradient(#e4e3ee 0 25%, #cfcede 0 50%) 0 0 / 12px 12px`;
