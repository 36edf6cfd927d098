import { expect, test } from "vitest";
import { typeErrors } from "../e2e/support/type-errors.js";

test("requests, replies and events are typed from the table", () => {
  const source = `
    import { connect } from "makedock/extension";
    import type { Events, ReplyBody, RequestBody } from "makedock/protocol";
    const editor = await connect();
    export const code: string | undefined = (await editor.readCode()).code;
    export const pages: number = ({} as ReplyBody<"extflash">).pagesWritten;
    export const sim: boolean = ({} as Events["extconsole"]).sim;
    // @ts-expect-error
    export const body: RequestBody<"extwritecode"> = { code: 1 };
    // @ts-expect-error
    export type Unknown = RequestBody<"extunknown">;
    // @ts-expect-error
    editor.can("fly");
    // @ts-expect-error
    await editor.flash({ board: "V3" });
    // @ts-expect-error
    editor.on("dropped", (count: number) => count);`;
  expect(typeErrors({ "types.ts": source })).toEqual([]);
  expect(typeErrors({ "types.ts": "export const wrong: number = '';" })).toHaveLength(1);
});
