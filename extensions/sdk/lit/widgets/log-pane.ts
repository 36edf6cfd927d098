import { css, type LitElement, type ReactiveController } from "lit";

/** In pixels: scrolled no further from the end than this, a pane still follows. */
const NEAR_THE_END = 40;

/** For the `<pre>` that shows an element's output. A button in it is a link. */
export const logPaneStyles = css`
  pre {
    flex: 1 1 0;
    margin: 0;
    padding: 8px var(--md-gap);
    overflow: auto;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  pre button {
    min-height: 24px;
    padding: 0;
    border: 0;
    background: none;
    color: var(--md-accent);
    text-decoration: underline;
    white-space: inherit;
  }
`;

/** Keeps that `<pre>` scrolled to its end, unless the user has scrolled back. */
export class LogPane implements ReactiveController {
  follows = true;

  constructor(private readonly host: LitElement) {
    host.addController(this);
  }

  readonly onScroll = ({ target }: Event): void => {
    const { scrollHeight, scrollTop, clientHeight } = target as Element;
    this.follows = scrollHeight - scrollTop - clientHeight < NEAR_THE_END;
  };

  hostUpdated(): void {
    const pane = this.host.renderRoot.querySelector("pre")!;
    // Measuring lays out the whole page, which is still being built at the first update.
    if (this.follows && this.host.hasUpdated) pane.scrollTop = pane.scrollHeight;
  }
}
