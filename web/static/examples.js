/** @type {[string, Ask][]} */
export const examples = [
  ["The 59,049 roots of x² modulo 3²⁰", { cmd: "roots", f: "x^2", mod: "3^20" }],
  ["Square roots of 1 modulo 360, listed", { cmd: "roots", f: "x^2 = 1 (mod 360)", list: "true" }],
  ["A count with 170 digits", { cmd: "count", f: "(x-1234)^3*(x-7193)^4*(x-2030)^12", mod: "123456791^23" }],
  ["A roots tree", { cmd: "tree", f: "(x^2-9)*(x-1)^2*(x-2)^3", mod: "3^8" }],
  ["Factors modulo 27", { cmd: "factors", f: "(x^2+1)^2*(x-1)", mod: "27" }],
  ["Every factorisation modulo 8", { cmd: "factors", f: "x^2 - 1", mod: "8", complete: "true", all: "true" }],
  ["√5 among the 11-adic numbers", { cmd: "roots", f: "x^2 = 5", algo: "padic", p: "11", k: "8" }],
  ["A system modulo 35", { cmd: "roots", f: "x + y = 3\nx*y = 2", vars: "x,y", mod: "35" }],
  ["√(1 + t) as a power series", { cmd: "roots", f: "x^2 = 1 + t", field: "Q" }],
  ["The Igusa zeta function of a cusp", { cmd: "zeta", f: "y^2 - x^3", algo: "padic", vars: "x,y", p: "5" }],
  ["The last 80 bits of an RSA message", {
    cmd: "roots",
    f: "(2020259424237799081556742129079662713925931774815975258940855269447773073779227929557860352 + x)^3" +
      " = 1177688186578095753551675785782288269393344856946578258970670193907090154420012623059957515867251",
    mod: "1806806472440532116119511453875826578013270634370748987748283287839716258075590643366085063381089",
    algo: "small-roots",
    bound: "2^80",
  }],
];
