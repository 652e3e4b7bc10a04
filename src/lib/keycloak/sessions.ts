import type { Connection } from "./connection.js";
import type { UserRef } from "./user-record.js";

interface Consent {
  /** One for an offline token, with the id of its client. */
  additionalGrants?: { client: string }[];
}

export class SessionsAPI {
  constructor(private readonly connection: Connection) {}

  /** A logout leaves the offline sessions. It comes last, since it also ends the token of a task that runs as this user. */
  async endAll({ id, username }: UserRef): Promise<void> {
    const { connection } = this;
    const operation = { to: `end the sessions of user '${username}'`, needs: "manage-users" };
    const consents = await connection.read(
      operation,
      () => connection.admin.users.listConsents({ id }) as Promise<Consent[]>,
    );
    for (const { client } of consents.flatMap(({ additionalGrants = [] }) => additionalGrants)) {
      const offline = await connection.read(operation, () =>
        connection.admin.users.listOfflineSessions({ id, clientId: client }),
      );
      for (const session of offline)
        await connection.remove(operation, () =>
          connection.admin.realms.deleteSession({
            realm: connection.realm,
            session: String(session.id),
            isOffline: true,
          }),
        );
    }
    await connection.update(operation, () => connection.admin.users.logout({ id }));
  }
}
