import { Mistakes } from "../../lib/ansible/failure.js";
import { defineModule } from "../../lib/module/define.js";
import { ensureAbsent } from "./absent.js";
import { Directory } from "./directory.js";
import { gather } from "./gather.js";
import { schema } from "./options.js";
import { ensurePresent } from "./present.js";

const STATES = { present: ensurePresent, absent: ensureAbsent, gathered: gather };

export default defineModule(schema, (options, api, task) =>
  STATES[options.state]({ options, api, task, mistakes: new Mistakes(), directory: new Directory(api) }),
);
