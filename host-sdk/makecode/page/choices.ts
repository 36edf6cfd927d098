// A block's list of the project's own constants, such as its sprites, changes while blocks hold a choice from it.
import { replace } from "../../pxt/patch.js";
import { makecode, project, view } from "./internals.js";

/** Blockly's field for a choice from a list. An option is its label or picture, and its value. */
interface Dropdown {
  selectedOption: [label: unknown, value: string];
  getOptions(this: Dropdown, mayBeKept?: boolean): Dropdown["selectedOption"][];
  /** Null refuses the value. */
  doClassValidation_(this: Dropdown, value?: string): string | null;
}

interface Symbols {
  apis?: {
    byQName: Record<string, { attributes: { blockIdentity?: string; blockHidden?: boolean } } | undefined>;
  };
}

/** Whether this is `NAMESPACE.name`, in a namespace or an enum that one of the project's own files declares. */
function isProjectsOwn(choice: unknown): choice is string {
  const owner = /^(\w+)\.\w+$/.exec(String(choice))?.[1];
  if (!owner) return false;
  const declaration = new RegExp(`\\b(namespace|enum)\\s+${owner}\\b`);
  return Object.values(project().files).some(
    (file) => file?.name.endsWith(".ts") && declaration.test(file.content),
  );
}

/** As a sprite's former name is. */
function isHiddenConstant(choice: string): boolean {
  const attributes = (view().blocksEditor.blockInfo as Symbols | undefined)?.apis?.byQName[choice]
    ?.attributes;
  return Boolean(attributes?.blockIdentity && attributes.blockHidden);
}

/**
 * Has a block keep a choice that has left its list, where Blockly would take the first instead. The program then has
 * an error, which marks the block, and is mended if the choice comes back.
 */
export function keepChoices(): void {
  const blockly: object = makecode.pxt.blocks.requireBlockly();
  const { prototype } = (blockly as { FieldDropdown: { prototype: Dropdown } }).FieldDropdown;
  const { doClassValidation_: validate, getOptions } = prototype;
  replace(prototype, "doClassValidation_", function (this: Dropdown, choice) {
    const isListed = this.getOptions(true).some(([, value]) => value === choice);
    if (isListed || !isProjectsOwn(choice)) return validate.call(this, choice);
    this.selectedOption = [`${choice.split(".")[1]} (missing)`, choice];
    return choice;
  });
  // Blockly checks a choice against the list that it has kept, and makes its menu from a fresh one.
  replace(prototype, "getOptions", function (this: Dropdown, mayBeKept) {
    const options = getOptions.call(this, mayBeKept);
    const shown = mayBeKept ? [] : options.filter(([, value]) => !isHiddenConstant(value));
    return shown.length > 0 ? shown : options;
  });
}
