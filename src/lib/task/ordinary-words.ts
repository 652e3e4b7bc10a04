/** Words that servers and proxies use in their own error messages. */
export const ORDINARY_WORDS: ReadonlySet<string> = new Set(
  `a access account action actions add address admin administrator after algorithm alias all allowed already an and any
  are as assertion at attribute attributes audience auth authenticate authentication authenticator authorization
  available bad be bearer between blacklist blacklisted blank built but by can cannot case certificate change
  character characters chars claim client clients code config configuration configured conflict connect connection
  consent consult contain contains content could create credential credentials database date default delete denied
  description details digits direct disabled does domain duplicate email empty enabled entity equal error example
  exception execution exist exists expected expired external failed fails false federated field file find first flow
  for forbidden form format found from fully gateway generic grant grants group groups has hash hashing have header
  history host html http id identity illegal immutable in internal invalid is issuer it json jwt key keycloak large
  last ldap least length less link locked log login long lower manage many mapper master match max maximum message
  method min minimum missing model must name new nginx no not null number numerical object of offline on one only or
  organization owner page parameter parse password passwords path pattern permission permissions please policies
  policy private protocol provided provider proxy public range read realm realms refresh refused regex remove
  request requests required requires resource response role roles root same scope scopes secret security server
  service session set short sign signature special ssl string such support supported system target temporarily
  temporary test text than that the this time timeout to token too true type unable unauthorized unavailable
  unexpected unique unknown unsupported up update upper upstream uri url use used user username users valid
  validation value view was welcome when while with wrong you your`.split(/\s+/),
);
