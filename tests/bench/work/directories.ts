import pMap from "p-map";
import { addDirectory, groupMapper } from "../../support/directory.js";
import { groupEntry, personEntry, Slapd } from "../../support/slapd.js";
import { CONNECTIONS } from "../bare-client.js";
import { ALONE, range } from "../rows.js";

/** Any list of users or members would import others, so the floor too looks each person up by name. */
function unchangedPeople(count, total) {
  const everyone = range(total).map((index) => `person${index}`);
  const named = everyone.filter((_, index) => index % (total / count) === 0);
  const slapd = new Slapd();
  return {
    module: "user",
    realm: { groups: [{ name: "staff" }] },
    repeatable: true,
    changes: false,
    async prepare(request, realm) {
      await slapd.create([...everyone.map((uid) => personEntry(uid)), groupEntry("staff", named)]);
      const post = (path, body) => request("POST", `/${realm}${path}`, body);
      await addDirectory(post, slapd.config(), { groups: groupMapper("READ_ONLY") });
    },
    cleanUp: () => slapd.remove(),
    tasks: [
      {
        users: named.map((username) => ({
          username,
          email: `${username}@example.org`,
          enabled: true,
          groups: ["/staff"],
        })),
      },
    ],
    async floor(connect, realm) {
      const request = connect();
      const read = async (username) => {
        const [{ id }] = await request("GET", `/${realm}/users?exact=true&username=${username}`);
        await request("GET", `/${realm}/users/${id}/groups`);
      };
      await pMap(named, read, { concurrency: CONNECTIONS });
    },
  };
}

export const rows = [
  { title: "200 unchanged people of a directory of 2,000", work: unchangedPeople(200, 2000), who: ALONE },
];
