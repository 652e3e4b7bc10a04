import { Mistakes } from "../../lib/ansible/failure.js";
import { defineModule } from "../../lib/module/define.js";
import { ensure } from "./ensure.js";
import { gather } from "./gather.js";
import { schema } from "./options.js";

export default defineModule(schema, (options, api, task) => {
  const context = { options, api, task, mistakes: new Mistakes() };
  return options.state === "gathered" ? gather(context) : ensure(context);
});
