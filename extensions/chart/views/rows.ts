import { html, type TemplateResult } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { LocalizedElement } from "../../../protocol/support/localize/localized-element.js";
import { theme } from "../../sdk/lit/theme.js";
import { groupSeries } from "../model/groups.js";
import { namedMarks } from "../model/analysis/runs.js";
import { columnNames, rowsOf, type Row } from "../model/table.js";
import type { Viewport } from "../viewport.js";
import { ROW_HEIGHT, styles } from "./rows.styles.js";
import { describeTime, secondsOf } from "./time-axis.js";
import type { ViewContext } from "./view.js";

/** Browsers cannot make an element much taller. In a longer table, a pixel of the scroll bar is several rows. */
const TALLEST = 8_000_000;

/** Every row of a recording, of which only those in view are in the page. At its end, it follows new ones. */
@customElement("md-rows")
export class Rows extends LocalizedElement {
  static override styles = [theme, styles];

  @property({ attribute: false }) context!: ViewContext;
  /** How many rows are above those in view. Infinity follows the newest. */
  @state() private skipped = 0;
  @state() private rowsInView = 1;
  @query(".scroller") private scroller!: HTMLElement;
  #viewport?: Viewport;
  /** Where this element has put the scroll bar, to tell that from the user's scrolling. */
  #ownScrollTop = 0;
  /** The part of a row that the wheel has moved. */
  #wheelRest = 0;
  readonly #observer = new ResizeObserver(() => {
    this.rowsInView = Math.max(1, Math.floor(this.scroller.clientHeight / ROW_HEIGHT) - 1);
  });

  /** The oldest may have been dropped. */
  get #firstRow(): number {
    const { series } = this.context.viewport.recording;
    return Math.min(...series.map((one) => (one.length > 0 ? one.rowAt(0) : Infinity)));
  }

  get #count(): number {
    return Math.max(0, this.context.viewport.rows - this.#firstRow + 1);
  }

  get #mostSkipped(): number {
    return Math.max(0, this.#count - this.rowsInView);
  }

  get #travel(): number {
    return this.scroller.scrollHeight - this.scroller.clientHeight;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#observer.disconnect();
  }

  protected override firstUpdated(): void {
    this.#observer.observe(this.scroller);
  }

  protected override willUpdate(): void {
    const { viewport, all } = this.context;
    if (viewport !== this.#viewport) this.skipped = viewport === all[0]?.viewport ? Infinity : 0;
    this.#viewport = viewport;
  }

  protected override updated(): void {
    const wanted = Math.min(1, this.skipped / this.#mostSkipped || 0) * this.#travel;
    // Within a row, the scroll bar is left to the user.
    if (Math.abs(wanted - this.scroller.scrollTop) < ROW_HEIGHT) return;
    this.scroller.scrollTop = wanted;
    this.#ownScrollTop = this.scroller.scrollTop;
  }

  #moveTo(skipped: number): void {
    this.skipped = skipped >= this.#mostSkipped ? Infinity : Math.max(0, skipped);
  }

  #moveBy(rows: number): void {
    this.#moveTo(Math.min(this.skipped, this.#mostSkipped) + rows);
  }

  #onScroll(): void {
    const { scrollTop } = this.scroller;
    if (scrollTop === this.#ownScrollTop) return;
    this.#ownScrollTop = scrollTop;
    this.#moveTo(
      scrollTop >= this.#travel - 1 ? Infinity : Math.round((scrollTop / this.#travel) * this.#mostSkipped),
    );
  }

  #onKey(event: KeyboardEvent): void {
    const page = this.rowsInView;
    const rows = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity }[
      event.key
    ];
    if (!rows) return;
    event.preventDefault();
    this.#moveBy(rows);
  }

  /** In a very long table, the browser's own step would pass over rows. */
  #onWheel(event: WheelEvent): void {
    if (
      this.#count * ROW_HEIGHT <= TALLEST ||
      event.ctrlKey ||
      Math.abs(event.deltaX) > Math.abs(event.deltaY)
    )
      return;
    event.preventDefault();
    const rows = this.#wheelRest + event.deltaY / ROW_HEIGHT;
    this.#wheelRest = rows % 1;
    this.#moveBy(Math.trunc(rows));
  }

  protected override render(): TemplateResult {
    const { recording, selection } = this.context.viewport;
    const skipped = Math.min(this.skipped, this.#mostSkipped);
    const wanted = Math.min(this.rowsInView, this.#count);
    // With the one before, to know which marks fall on the first.
    const rows: Row[] = [];
    const before = Math.min(1, skipped);
    for (const row of rowsOf(recording.series, this.#firstRow + skipped - before)) {
      if (rows.length === wanted + before) break;
      rows.push(row);
    }
    const marks = namedMarks(
      recording,
      groupSeries(recording.series, recording.lead.side)[0]?.series[0]?.origin,
    );
    const marksAt = (index: number): string =>
      marks
        .filter(
          ({ mark: { time } }) => time <= rows[index]!.time && time > (rows[index - 1]?.time ?? -Infinity),
        )
        .map(({ name }) => name)
        .join(", ");
    const headings = [
      msg("row"),
      recording.clock ? msg("time") : msg("time (s)"),
      ...columnNames(recording.series),
    ];
    const renderRow = ({ time, cells }: Row, index: number): TemplateResult =>
      html`<tr
        aria-rowindex=${skipped + index + 2}
        class=${selection && time >= selection.from && time <= selection.to ? "selected" : ""}
      >
        <th scope="row">${skipped + index + 1}</th>
        <td>
          <bdi
            >${recording.clock ? describeTime(recording, time) : secondsOf(recording, time).toFixed(3)}</bdi
          >
        </td>
        ${[...cells, ...(marks.length > 0 ? [marksAt(index + before)] : [])].map((cell) => html`<td><bdi>${cell}</bdi></td>`)}
      </tr>`;
    return html`<div
      class="scroller"
      role="region"
      aria-label=${msg("Every row")}
      tabindex="0"
      @scroll=${this.#onScroll}
      @keydown=${this.#onKey}
      @wheel=${this.#onWheel}
    >
      <div .style=${`height: calc(100% + ${Math.min(TALLEST, this.#mostSkipped * ROW_HEIGHT)}px)`}>
        <table aria-rowcount=${this.#count + 1}>
          <thead>
            <tr aria-rowindex="1">
              ${[...headings, ...(marks.length > 0 ? [msg("mark")] : [])].map((name) => html`<th scope="col">${name}</th>`)}
            </tr>
          </thead>
          <tbody>
            ${rows.slice(before).map(renderRow)}
          </tbody>
        </table>
      </div>
    </div>`;
  }
}
