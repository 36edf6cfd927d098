// The build keeps Wokwi's elements from taking their own tags, which an embedder may be using.
import { DHT22Element } from "@wokwi/elements/dist/esm/dht22-element.js";
import { HCSR04Element } from "@wokwi/elements/dist/esm/hc-sr04-element.js";
import { LCD1602Element } from "@wokwi/elements/dist/esm/lcd1602-element.js";
import { ServoElement } from "@wokwi/elements/dist/esm/servo-element.js";
import { css, type CSSResultGroup, type LitElement } from "lit";

/** They are drawn at the real part's size otherwise. */
const filling = css`
  svg {
    display: block;
    width: 100%;
    height: 100%;
  }
`;

const ELEMENTS: Record<string, typeof LitElement> = {
  "md-board-dht22": DHT22Element,
  "md-board-lcd": LCD1602Element,
  "md-board-servo": ServoElement,
  "md-board-sonar": HCSR04Element,
};

for (const [tag, Drawing] of Object.entries(ELEMENTS)) {
  if (customElements.get(tag)) continue;
  customElements.define(
    tag,
    class extends Drawing {
      static override get styles(): CSSResultGroup {
        return [super.styles ?? [], filling];
      }
    },
  );
}
