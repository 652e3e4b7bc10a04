import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { withDefaults } from "../../src/modules/user/spreadsheet/defaults.js";
import { Messages } from "../../src/modules/user/spreadsheet/messages.js";
import { readSheet } from "../../src/modules/user/spreadsheet/sheet.js";

function rowsOf(content, meanings = undefined) {
  const { rows, mistakes, warnings } = readSheet(Buffer.from(content), meanings);
  expect([...mistakes, ...warnings]).toEqual([]);
  return rows.map(({ options }) => options);
}

function findingsOf(content, kind = "mistakes") {
  return new Messages([], "f.csv").ofSheet(readSheet(Buffer.from(content))[kind]);
}

const utf16 = (text) => Buffer.from(text, "utf16le");
const windows1252 = (text) => Buffer.from(text.replace("Š", "\x8a").replace("’", "\x92"), "latin1");

describe("a file as people save it", () => {
  const PLAIN = "username,last_name,groups\n007,Šimon-O’Müller,/a\nines,Inês,\n";
  const EXPECTED = [
    { username: "007", last_name: "Šimon-O’Müller", groups: ["/a"] },
    { username: "ines", last_name: "Inês" },
  ];

  test.each([
    ["UTF-8", PLAIN],
    ["UTF-8 with a mark", `\ufeff${PLAIN}`],
    ["UTF-16 with tabs", utf16(`\ufeff${PLAIN.replaceAll(",", "\t").replaceAll("\n", "\r\n")}`)],
    ["UTF-16 without a mark", utf16(PLAIN)],
    ["UTF-16, big-endian", utf16(`\ufeff${PLAIN}`).swap16()],
    ["Windows-1252 with semicolons", windows1252(PLAIN.replaceAll(",", ";"))],
    ["decomposed accents", PLAIN.normalize("NFD")],
    ["old Mac line ends", PLAIN.replaceAll("\n", "\r")],
    ["a sep= line", `sep=^\n${PLAIN.replaceAll(",", "^")}`],
    ["a title", `New staff, Q3; "final",,\nEmail\nUser:,hr\n\n${PLAIN}`],
    ["blank rows and a comment", PLAIN.replaceAll("\n", "\n,,\n \n# checked, twice\n")],
    ["a repeated header", PLAIN.replace("ines", "\ufeffusername,last_name,groups\nines")],
    ["a repeated header in other words", PLAIN.replace("ines", "Login,SURNAME,Groups,\nines")],
    ["a title that starts with a quote", `"New hires" for Q1\n${PLAIN}`],
    ["a quoted title above semicolons", `"New hires, Q1",,\n${PLAIN.replaceAll(",", ";")}`],
    ["empty columns around", PLAIN.replace(/^.+$/gm, ",$&,,")],
    ["spaces", PLAIN.replaceAll(",", " , ").replace("ines", "\u00a0ines")],
    ["headers for people", PLAIN.replace(/.*/, '"User\nName *",Surname (optional),Group(s)')],
    ["zeros kept by a formula", PLAIN.replace("007", '="007"')],
    ["zeros kept by an apostrophe", PLAIN.replace("007", "'007")],
  ])("%s", (_, content) => {
    expect(rowsOf(content)).toEqual(EXPECTED);
  });

  test.each(["Müller", "Simões", "Nicolò", "Çelik", "José"])("a short file's one accent, in %s", (name) => {
    for (const start of ["user,last_name\na,", "Login;Last name;First name\npn;Nowak;Piotr\nthe administration;"])
      for (const encode of [Buffer.from, windows1252]) expect(rowsOf(encode(start + name)).at(-1).last_name).toBe(name);
  });

  test("two encodings in one file are refused and not misread", () => {
    const mixed = Buffer.concat([Buffer.from(PLAIN.split("ines")[0]), windows1252("ines,Inês,\n")]);
    expect(findingsOf(mixed)).toEqual([expect.stringMatching(/line 2, column 'last_name'.*CSV UTF-8/)]);
  });

  test("any password survives quoting, and its row keeps its line", () => {
    const secret = fc.string({ unit: fc.constantFrom(...`ab0 ,;\t|"'é€😀`), minLength: 1 }).filter((one) => one.trim());
    const layout = fc.record({
      delimiter: fc.constantFrom(",", ";", "\t"),
      end: fc.constantFrom("\n", "\r\n"),
      encode: fc.constantFrom(Buffer.from, (text) => utf16(`\ufeff${text}`)),
    });
    const property = fc.property(fc.array(secret), layout, (secrets, { delimiter, end, encode }) => {
      const lines = secrets.map((one, index) => [`u${index}`, `"/a${end}/b"`, `"${one.replaceAll('"', '""')}"`]);
      const text = [["login", "groups", "password"], ...lines].map((cells) => cells.join(delimiter)).join(end);
      expect(readSheet(encode(text)).rows.map(({ line, options }) => [line, options])).toEqual(
        secrets.map((value, index) => [
          2 + 2 * index,
          { username: `u${index}`, groups: ["/a", "/b"], credentials: [{ value }] },
        ]),
      );
    });
    fc.assert(property, { seed: 13 });
  });
});

test.each([
  ["Group 1,Group 2,groups", '/a,"/b; /c","[""/d, e""]"', { groups: ["/a", "/b", "/c", "/d, e"] }],
  ["attributes.Site,Attribute: Site", '"Bonn, DE",0049', { attributes: { Site: ["Bonn, DE", "0049"] } }],
  ["attributes.constructor", "x", { attributes: { constructor: ["x"] } }],
  [
    "client_roles.a.b,Client roles",
    "r;s,a.b/t|https://x/y/u",
    { client_roles: { "a.b": ["r", "s", "t"], "https://x/y": ["u"] } },
  ],
  ["federated_identities.github", "012", { federated_identities: [{ provider: "github", user_id: "012" }] }],
  ["Temporary password", "0123", { credentials: [{ value: "0123", temporary: true }] }],
  ["temporary,Temporary password", "no,x", { credentials: [{ value: "x", temporary: "no" }] }],
  ["Invite,Must exist,End sessions", "oui,non,WAHR", { invite: true, must_exist: false, end_sessions: true }],
  ["Active,emailVerified", "FALSCH,Ja", { enabled: false, email_verified: true }],
])("the columns %s", (header, cells, expected) => {
  expect(rowsOf(`username,${header}\nmira,${cells}`)).toEqual([{ username: "mira", ...expected }]);
});

test("a row that only resembles the header or a comment is read", () => {
  expect(rowsOf("user\nuser")).toEqual([{ username: "user" }]);
  expect(rowsOf("attributes.desk,user\n# 4,mira")).toEqual([{ username: "mira", attributes: { desk: ["# 4"] } }]);
});

test("a repeated header of one column is no user", () => {
  expect(rowsOf("Username\nanna\nUsername\nbob")).toEqual([{ username: "anna" }, { username: "bob" }]);
});

test.each([
  ["Username,Pwd,Type,Standing\nanna,s3cret,User,Active", /^f.csv, line 1, column 'Pwd'/],
  ["anna,s3cret,user", /^f.csv, line 1: column 1 is unknown/],
  ["Identifiant;Mot de passe;Facteur\nanna;s3cret;Email", /^f.csv, line 2: column 1 is unknown/],
])("a row of %j that resembles a header is not quoted", (content, message) => {
  expect(findingsOf(content)[0]).toMatch(message);
  expect(findingsOf(content).join()).not.toContain("s3cret");
});

test.each(["ignore", "attributes.reason", "groups"])("stray quotes in a column for %s get a warning", (meaning) => {
  const warningsOf = (rows) => readSheet(Buffer.from(`username,enabled,Why\n${rows}`), { Why: meaning }).warnings;
  for (const rows of ['bob,no,"\ncid,no,"', 'bob,no,"urgent\ncid,no,x\ndan,no,screen 24"'])
    expect(warningsOf(rows)).toEqual([{ line: 2, problem: expect.stringContaining("stray quote") }]);
  expect(warningsOf('bob,no,"Main Street 1\nBonn, DE"')).toEqual([]);
});

test("users_columns tells apart headers that differ only in punctuation, and names a key that fits none", () => {
  const meanings = { Phone: "attributes.device", "Phone #": "attributes.phone", "Groups (optional)": "ignore" };
  expect(rowsOf("username,Phone,Phone #,Groups,Groups (optional)\nmira,Pixel,555,/a,/b", meanings)).toEqual([
    { username: "mira", attributes: { device: ["Pixel"], phone: ["555"] }, groups: ["/a"] },
  ]);
  expect(readSheet(Buffer.from("username,Status\nmira,no"), { Stauts: "ignore" }).warnings).toEqual([
    { problem: expect.stringContaining("'Stauts'") },
  ]);
});

test.each(["#NV", "#BEZUG!", "#¡VALOR!", "#NOM?", "#DIV/0!", "#NULL!", "########"])("%s is no value", (cell) => {
  expect(findingsOf(`username,attributes.desk\nmira,${cell}`)).toEqual([expect.stringContaining("line 2")]);
});

test.each([
  ["Mac Roman", "Jos\x8e", 1],
  ["code page 850", "Jos\x82", 1],
  ["Windows-1250", "\xa3ukasz", 1],
  ["Windows-1252", "\xc9mile Andr\xe9 M\xdcLLER", 0],
])("a name in %s", (_, name, count) => {
  expect(findingsOf(Buffer.from(`username,last_name\nm,${name}`, "latin1"), "warnings")).toHaveLength(count);
});

test("users_columns renames and ignores", () => {
  const meanings = { Kürzel: "username", abteilung: "attributes.department", State: "ignore" };
  expect(rowsOf("Kürzel;Abteilung;State\nmira;Sales;Texas", meanings)).toEqual([
    { username: "mira", attributes: { department: ["Sales"] } },
  ]);
});

test.each([
  ["", /^f.csv: the file is empty/],
  ["PK\x03\x04\x14\0", /xlsx.*save as CSV/],
  ["mira,active,s3cret", /no line is a header/],
  ["username,emial\na,1\nb,2", /^f.csv, line 1, column 'emial': unknown column. Did you mean 'email'\?$/],
  ["username,realm\na,shop", /column 'realm': unknown column/],
  ['username,password\na,b\nc,"s3cret\nd,e', /line 3: a cell starts with a quote/],
  ['username,last_name\na,"B\nc,D"', /line 2, column 'last_name': has a line break/],
  ["username,password\na,x,s3cret\nb,x\nc,x,y\nd,x,y", /lines 2, 4-5: has more cells/],
  ["username\n1.23457E+11", /line 2, column 'username': the spreadsheet has rounded/],
  ["username,password\na,#NAME?", /formula's error/],
  ["username,password,First password\na,s3cret,x", /differs from the earlier column 'password'/],
  ["username,Temporary password\na,yes", /must be a password/],
  ["username,client_roles\na,payer", /CLIENT\/ROLE/],
])("%j is refused, once and without its passwords", (content, message) => {
  expect(findingsOf(content)).toEqual([expect.stringMatching(message)]);
  expect(findingsOf(content).join()).not.toContain("s3cret");
});

test("what may have been misread gets a warning", () => {
  const macRoman = Buffer.from("username,last_name\nm,M\x9fller", "latin1");
  expect(findingsOf(macRoman, "warnings")).toEqual([expect.stringMatching(/line 2: read as Windows-1252/)]);
  expect(findingsOf(",username\n0,mira", "warnings")).toEqual(["f.csv, line 1: column 1 has no name, and is ignored."]);
});

test.each([
  [
    { enabled: false, groups: [] },
    { enabled: true, groups: ["/a"] },
    { enabled: false, groups: [] },
  ],
  [
    { lastName: "Own", firstName: " ", enabled: null },
    { last_name: "L", first_name: "F", enabled: true },
    { lastName: "Own", first_name: "F", enabled: true },
  ],
  [{ attributes: { a: "1", b: "" } }, { attributes: { a: "x", b: "y" } }, { attributes: { a: "1", b: "y" } }],
  [{ attributes: '{"a": "1"}' }, { attributes: [{ name: "b", values: ["y"] }] }, { attributes: { a: "1", b: ["y"] } }],
  [
    { attributes: [{ name: "a", state: "absent" }] },
    { attributes: { a: "x", b: "y" } },
    {
      attributes: [
        { name: "a", state: "absent" },
        { name: "b", values: ["y"] },
      ],
    },
  ],
  [
    { credentials: [{ value: "own" }] },
    { credentials: [{ value: "usual", temporary: true }] },
    { credentials: [{ value: "own", temporary: true }] },
  ],
  [{}, { credentials: [{ temporary: true }] }, { credentials: [] }],
  [{ state: "Absent" }, { groups: ["/a"] }, { state: "Absent" }],
])("the row %j with the defaults %j", (options, defaults, expected) => {
  expect(withDefaults({ options }, defaults, undefined).options).toEqual(expected);
});
