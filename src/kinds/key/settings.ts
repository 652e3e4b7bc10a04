// From a task's `config` to the server's keys and spelling.
import { plainConfig } from "../../lib/parts/component.js";
import type { Config } from "../../lib/parts/provider-mappers.js";
import { toBoolean } from "../../lib/schema/coerce.js";
import type { Report } from "../../lib/task/report.js";
import { camelCase, mapValues, snakeCase } from "../../lib/util/collections.js";
import { defaultsOf, ECDSA_CURVES, shapeKeyOf } from "./providers.js";
import { schema } from "./schema.js";

const OPTIONS = Object.keys(schema.properties.config.properties);
const CURVE_KEY = /^(\w+EllipticCurveKey|ellipticCurve)$/;
/** Their values are choices, so letter case does not count. */
const CHOICE_KEY = /algorithm$|EllipticCurveKey$/i;

/** The path of the option behind one of the server's keys. */
export function optionPathOf(key: string): string {
  if (CURVE_KEY.test(key)) return "config.elliptic_curve";
  return `config.${OPTIONS.includes(snakeCase(key)) ? snakeCase(key) : key}`;
}

/** Takes options or the server's keys, and gives the server's as far as they are the same for all providers. */
export function declaredConfig(config: Record<string, unknown> | undefined, report: Report): Config {
  const entries = Object.entries(plainConfig(config)).map(([key, value]) => [
    OPTIONS.includes(key) ? camelCase(key) : key,
    value,
  ]);
  return mapValues(Object.fromEntries(entries) as Config, (value, key) => {
    if (value === "") return value;
    if (key === "active" || key === "enabled") {
      if (typeof toBoolean(value) === "boolean") return String(toBoolean(value));
      report.refuse(optionPathOf(key), "must be true or false.");
    }
    if (key === "priority" || key === "keySize" || key === "secretSize") {
      if (/^\s*[+-]?\d{1,18}\s*$/.test(String(value))) return String(BigInt(String(value)));
      report.refuse(optionPathOf(key), "must be a whole number.");
    }
    return value;
  });
}

/** The providers differ in where they keep the curve and the algorithm. */
export function inProvidersKeys(type: string, declared: Config, stored: Config, report: Report): Config {
  const shapeKey = shapeKeyOf(type) ?? "";
  const renamed = Object.entries(declared).map(([key, value]) => [
    CURVE_KEY.test(key) && CURVE_KEY.test(shapeKey) ? shapeKey : key,
    value,
  ]);
  const config = withAlgorithmPlaced(type, Object.fromEntries(renamed), report);
  const known = [stored, defaultsOf(type)];
  return mapValues(config, (value, key) => {
    const isSpelling = (other: unknown): boolean => String(other).toLowerCase() === String(value).toLowerCase();
    return (CHOICE_KEY.test(key) && known.map((one) => one[key]).find(isSpelling)) || value;
  });
}

/** Some providers have no `algorithm`, but community.general's playbooks give one for all. */
function withAlgorithmPlaced(type: string, config: Config, report: Report): Config {
  const { algorithm: given, ...rest } = config;
  const algorithm = String(given ?? "").toUpperCase();
  const refuseUnless = (fits: boolean, choices: string): Config => {
    if (algorithm && !fits) report.refuse("config.algorithm", `must be ${choices} for '${type}'.`);
    return rest;
  };
  const withCurve = (curve: string): Config => {
    const key = String(shapeKeyOf(type));
    if (rest[key] && String(rest[key]).toLowerCase() !== curve.toLowerCase())
      report.refuse("config.algorithm", `${given} needs the curve ${curve}.`);
    return { ...rest, [key]: curve };
  };
  switch (type) {
    case "aes-generated":
      return refuseUnless(algorithm === "AES", "AES");
    case "ecdh-generated":
      return algorithm ? { ...rest, ecdhAlgorithm: algorithm.replace(/^ECDH_ES/, "ECDH-ES").replace("_", "+") } : rest;
    case "ecdsa-generated": {
      const curve = ECDSA_CURVES.get(algorithm);
      return curve ? withCurve(curve) : refuseUnless(false, `one of ${[...ECDSA_CURVES.keys()].join(", ")}`);
    }
    case "eddsa-generated": {
      const curve = ["Ed25519", "Ed448"].find((one) => one.toUpperCase() === algorithm);
      return curve ? withCurve(curve) : refuseUnless(algorithm === "EDDSA", "one of EdDSA, Ed25519, Ed448");
    }
    default:
      return config;
  }
}
