const LOCAL_WORD = /^(?:[\w!#$%&'*+/=?^`{|}~\u0080-\uffff-]+|"(?:[^"\\]|\\["\\])+")/;
const LOCAL_PART = new RegExp(`${LOCAL_WORD.source}(?:\\.${LOCAL_WORD.source.slice(1)})*$`);
const DOMAIN_LABEL = /^(?!-)[a-z\d!#$%&'*+/=?^`{|}~\u0080-\uffff-]{1,63}(?<!-)$/i;
const IP_DOMAIN = /^\[(\d{1,3}(\.\d{1,3}){3}|IPv6:.+)\]$/i;

/** As the server judges an address, apart from its length. */
export function isEmail(value: string): boolean {
  const at = value.lastIndexOf("@");
  const domain = value.slice(at + 1);
  const isDomain = IP_DOMAIN.test(domain) || domain.split(".").every((label) => DOMAIN_LABEL.test(label));
  return at > 0 && LOCAL_PART.test(value.slice(0, at)) && isDomain;
}
