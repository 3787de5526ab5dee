/** The names of zones that have only one usual meaning, by their offset. CST, IST, BST and AST each have several. */
const NAMES_BY_OFFSET = {
  "-10": "HST",
  "-09": "AKST",
  "-08": "PST AKDT",
  "-07": "MST PDT",
  "-06": "MDT",
  "-05": "EST CDT",
  "-04": "EDT",
  "-03": "BRT",
  "+00": "WET",
  "+01": "CET MET WEST WAT",
  "+02": "CEST MEST EET SAST CAT",
  "+03": "EEST MSK EAT",
  "+05": "PKT",
  "+07": "WIB",
  "+08": "HKT SGT AWST",
  "+09": "JST KST",
  "+09:30": "ACST",
  "+10": "AEST",
  "+10:30": "ACDT",
  "+11": "AEDT",
  "+12": "NZST",
  "+13": "NZDT",
};

const OFFSETS = new Map(
  Object.entries(NAMES_BY_OFFSET).flatMap(([offset, names]) =>
    names.split(" ").map((name) => [name, offset]),
  ),
);

/** The offset of the zone whose name starts `rest`, which is what follows a time of day. */
export function namedOffset(rest: string): string | undefined {
  const [, name = ""] = /^ ([A-Z]{3,4})(?![\p{L}\p{N}_=/+-])/u.exec(rest) ?? [];
  return OFFSETS.get(name);
}
