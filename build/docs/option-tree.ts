import { resolveRef, type Schema } from "../../src/lib/schema/schema.js";

/** An option as the documentation shows it, in `ansible-doc`'s terms. */
export interface DocumentedOption {
  name: string;
  paragraphs: string[];
  type: string;
  elements?: string;
  required: boolean;
  default?: unknown;
  choices?: Schema["enum"];
  aliases?: Schema["aliases"];
  versionAdded?: string;
  suboptions: DocumentedOption[];
}

const ANSIBLE_TYPES = { string: "str", integer: "int", boolean: "bool", array: "list", object: "dict" };

/** A definition that contains itself is spelled out once: `open` holds those that are being spelled out. */
export function optionTree(schema: Schema, root: Schema = schema, open: Schema[] = []): DocumentedOption[] {
  const forms = (declared: Schema): Schema[] => {
    const resolved = resolveRef(declared, root);
    return resolved.anyOf?.flatMap(forms) ?? [resolved];
  };
  return Object.entries(schema.properties ?? {}).map(([name, declared]) => {
    const description = declared.description ?? resolveRef(declared, root).description;
    if (!description) throw new Error(`The option ${name} has no description.`);
    const own = forms(declared);
    const items = own.flatMap((form) => (form.items ? forms(form.items) : []));
    const map = [...own, ...items].find((form) => form.properties);
    const choices = [own, items].find((level) => level.length === 1 && level[0]?.enum)?.[0]?.enum;
    const type = ansibleType(own);
    return {
      name,
      paragraphs: description.split("\n\n"),
      type,
      elements: type === "list" ? ansibleType(items) : undefined,
      required: schema.required?.includes(name) ?? false,
      default: declared.default,
      choices,
      aliases: declared.aliases,
      versionAdded: declared.versionAdded,
      suboptions: map && !open.includes(map) ? optionTree(map, root, [...open, map]) : [],
    };
  });
}

function ansibleType([first, ...others]: Schema[]): string {
  return first?.type && others.length === 0 ? ANSIBLE_TYPES[first.type] : "raw";
}
