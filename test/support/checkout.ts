/** For each fault of the checkout, the changed line of a diff that points at it. */
export const FAULTS = {
  "a moved call": /[+-] +.*db\.(begin|lock)\(\)/,
  "a changed argument": /\+ +.*db\.save\(\{id: 8\}\)/,
  "a forgotten await": /\+ +.*db\.save\(\{id: 7\}\) …/,
};

/** A test file with one test for each fault and one for none. The faults are there only if `FAULTY` is set. */
export function checkoutTest(header, assertion) {
  const tests = ["no fault", ...Object.keys(FAULTS)].map(
    (fault) => `
      test("${fault}", async (...context) => {
        const log = new EventLog();
        await checkout(log.spy(database, "db"), process.env.FAULTY && "${fault}");
        ${assertion};
      });`,
  );
  return `${header}
    const database = { begin() {}, lock() {}, save: async () => "ok", close() {} };
    async function checkout(db, fault) {
      if (fault === "a moved call") db.lock();
      db.begin();
      if (fault !== "a moved call") db.lock();
      const saving = db.save({ id: fault === "a changed argument" ? 8 : 7 });
      if (fault !== "a forgotten await") await saving;
      db.close();
    }
    ${tests.join("")}`;
}
