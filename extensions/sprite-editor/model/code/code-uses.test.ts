import { expect, test } from "vitest";
import { compile } from "../../../../e2e/support/compiler/compile.js";
import { findUses, placesOf, usesBitmaps } from "./code-uses.js";
import { parseLiteral } from "../formats/literal.js";
import { spritesFormat } from "../stored-sprites.js";
import { Studio } from "../studio.js";

const written = (studio) => spritesFormat.write(studio.collection, { target: { id: "microbit" } });

function heroUsedBy(main) {
  const studio = new Studio();
  studio.add([{ name: "hero", tags: [], frames: ["1", "2", "3"].map(parseLiteral) }]);
  studio.uses = findUses({ "main.ts": main, "art.ts": written(studio).code });
  return studio;
}

test("uses are found in code and blocks, and not in comments, texts or the editor's own file", () => {
  const files = {
    "main.ts":
      '// art.hero\r\nsay("http://art.hero", art.hero_frames)\r\n/* art.hero\r\n*/ chart.hero\r\nart . hero',
    "more.ts": "namespace art {\n  show(hero_1)\n}",
    "main.blocks": '<field name="sprite">art.hero</field>',
  };
  const studio = heroUsedBy("");
  expect(placesOf(studio.sprite, studio.uses)).toEqual([]);
  expect(placesOf(studio.sprite, findUses(files)).sort()).toEqual([
    "main.ts lines 2 and 5",
    "more.ts line 2",
    "the blocks",
  ]);
  expect(["// bmp`1`", "let a = bmp`1`"].map((main) => usesBitmaps({ "main.ts": main }))).toEqual([
    false,
    true,
  ]);
});

test("a program compiles after its sprite is renamed twice and left with one frame", async () => {
  const main = "console.log(art.hero.width + art.hero_2.width + art.hero_frames.length + art.hero_interval)";
  const studio = heroUsedBy(main);
  studio.add([{ name: "spare", tags: [], frames: [parseLiteral("ab")] }]);
  studio.select(studio.collection.sprites[0]);
  studio.change({ name: "knight" });
  studio.change({ name: "queen" });
  studio.removeFrame();
  studio.removeFrame();
  expect(studio.sprite.formerNames.toSorted()).toEqual(["hero", "hero_2", "hero_frames", "hero_interval"]);
  const { code, jres, dependencies } = written(studio);
  expect(spritesFormat.initial({}, { jres })).toEqual(studio.collection);

  const files = { "art.ts": code, "art.jres": jres, "main.ts": `${main}\nart.queen_frames.pop()` };
  const program = await compile(files, { dependencies });
  expect(program).toContain("870401000100000003000000");
  // The spare one takes no room.
  expect(program).not.toContain("87040200010000000a000000");
});

test("a former name is given to no other sprite, and goes once the program has left it", () => {
  const studio = heroUsedBy("art.hero");
  studio.change({ name: "knight" });
  studio.add([{ name: "hero", tags: [], frames: [parseLiteral("1")] }]);
  expect(studio.sprite.id).toBe("hero2");
  studio.select(studio.collection.sprites[0]);
  studio.uses = findUses({ "main.ts": "art.knight" });
  studio.change({ interval: 50 });
  expect(studio.sprite.formerNames).toBeUndefined();
});

test("undoing a new name keeps it for a program that has taken it up", () => {
  const studio = heroUsedBy("");
  studio.add([{ name: "knight", tags: [], frames: [parseLiteral("1")] }]);
  studio.remove();
  studio.change({ name: "knight" });
  studio.uses = findUses({ "main.ts": "art.knight" });
  studio.undo();
  expect(studio.sprite).toMatchObject({ id: "hero", formerNames: ["knight"] });
  studio.undo();
  expect(written(studio).code.match(/const knight =/g)).toHaveLength(1);
});

test("while the program is being read again, no step gives up a name", () => {
  const studio = heroUsedBy("");
  studio.change({ name: "knight" });
  studio.areUsesStale = true;
  studio.undo();
  expect(studio.sprite.formerNames).toContain("knight");
  studio.removeFrame();
  expect(studio.sprite.formerNames).toContain("hero_2");
});

test("a step tells beforehand which sprites would go, and a stroke needs no look at the program", () => {
  const studio = heroUsedBy("art.hero_1");
  const going = (step) => studio.namesLostBy(step).map(([{ name }]) => name);
  expect([studio.changesNames("undo"), going("undo")]).toEqual([true, ["hero"]]);
  studio.setFrame(parseLiteral("4"));
  expect([studio.changesNames("undo"), going("undo")]).toEqual([false, []]);
  studio.remove();
  studio.undo();
  expect(going("redo")).toEqual(["hero"]);
});

test("the blocks stay defined after the last sprite, without the package bitmap", async () => {
  const studio = heroUsedBy("");
  const blocks = () => written(studio).code.match(/blockId=\w+/g);
  const before = blocks();
  studio.remove();
  expect(blocks()).toEqual(before);
  const { code, dependencies } = written(studio);
  expect(dependencies).toBeUndefined();
  await compile(
    { "art.ts": code, "main.ts": "art.show_picture(images.iconImage(IconNames.Heart))" },
    { board: "V1" },
  );
});

test("a V1's refusal names the sprite, and not the package that came with it", async () => {
  const { code, jres, dependencies } = written(heroUsedBy(""));
  await expect(
    compile({ "art.ts": code, "art.jres": jres, "main.ts": "" }, { board: "V1", dependencies }),
  ).rejects.toThrow(/A colour sprite needs a micro:bit V2.*delete hero\./);
});
