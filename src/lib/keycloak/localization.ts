import { concurrently } from "../util/concurrently.js";
import type { Connection } from "./connection.js";

/** By locale, and then by key. */
export type Texts = Record<string, Record<string, string>>;

const READ = { to: "read the realm's texts", needs: "view-realm" };

/** The realm's own wording for the texts of its themes. */
export class LocalizationAPI {
  constructor(private readonly connection: Connection) {}

  /** Of `locales`, or else of all that have any. */
  async texts(locales?: string[]): Promise<Texts> {
    const { admin, realm } = this.connection;
    const wanted = locales ?? (await this.connection.read(READ, () => admin.realms.getRealmSpecificLocales({ realm })));
    const read = (selectedLocale: string): Promise<Record<string, string>> =>
      this.connection.read(READ, () => admin.realms.getRealmLocalizationTexts({ realm, selectedLocale }));
    return Object.fromEntries(await concurrently(wanted, async (locale) => [locale, await read(locale)]));
  }

  /** Other keys stay. The admin client could only send one text at a time. */
  async merge(locale: string, texts: Record<string, string>): Promise<void> {
    await this.connection.update({ to: `write the realm's texts for '${locale}'`, needs: "manage-realm" }, () =>
      this.connection.endpoint("POST", ["localization", locale], { body: texts }),
    );
  }

  remove(selectedLocale: string, key: string): Promise<void> {
    const { admin, realm } = this.connection;
    return this.connection.remove({ to: `delete the text '${key}'`, needs: "manage-realm" }, () =>
      admin.realms.deleteRealmLocalizationTexts({ realm, selectedLocale, key }),
    );
  }
}
