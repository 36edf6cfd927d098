import { expect, test } from "vitest";
import { testEditor } from "./index.js";

const configOf = async (project) => JSON.parse((await project.files())["pxt.json"]);

test("an extension sets and removes the project's palette, and nothing that is not one", async () => {
  const { editor, project } = await testEditor({ name: "paint" });
  const before = await project.files();
  await editor.configure({ palette: ["#000000", "#12AB34"] });
  expect((await configOf(project)).palette).toEqual(["#000000", "#12AB34"]);
  for (const palette of [["red"], Array(17).fill("#000000")])
    await expect(editor.configure({ palette })).rejects.toMatchObject({ name: "MakeDockError" });
  await editor.configure({ palette: [] });
  expect(await project.files()).toEqual(before);
});

test("it removes a package that it added, and any other only if the user agrees", async () => {
  const asked = [];
  const askPermission = ({ permission }) => asked.push(permission) > 1;
  const { editor, project } = await testEditor({ name: "paint", askPermission });
  await editor.writeCode({ code: "", dependencies: { bitmap: "*" } });
  await editor.configure({ removePackage: "bitmap" });
  await expect(editor.configure({ removePackage: "paint" })).rejects.toMatchObject({ code: "denied" });
  expect([(await configOf(project)).dependencies, asked]).toEqual([{ paint: "*" }, ["removePackage"]]);
  await editor.configure({ removePackage: "paint" });
  expect((await configOf(project)).dependencies).toEqual({});
});

test.each([
  [{ imitatesMakeCode: true }, "unsupported"],
  [{ permissions: { configure: "deny" } }, "denied"],
  [{ permissions: { ownFiles: "deny" } }, "denied"],
])("with %j it changes nothing", async (options, code) => {
  const { editor, project } = await testEditor({ name: "paint", ...options });
  await expect(editor.configure({ palette: ["#000000"] })).rejects.toMatchObject({ code });
  expect((await configOf(project)).palette).toBeUndefined();
});
