/* eslint-env node */
// Checks style sheets for syntax, unknown properties and values, and variables that none of them defines.
const fs = require("fs");
const path = require("path");
const { parse, walk, lexer, generate } = require("css-tree");

// The page's markup sets this one.
const known = ["--width:"];
// These are standard, or as good as, and newer than CSSTree's tables.
const newer = /^(content-visibility|contain-intrinsic-size|print-color-adjust|display:-webkit-box)/;

function complain(file, line, message) {
  console.error(`${file}:${line}: ${message}`);
  process.exitCode = 1;
}

for (const file of process.argv.slice(2)) {
  const folder = path.dirname(file);
  const siblings = fs.readdirSync(folder).filter((name) => name.endsWith(".css"));
  const allText = known.concat(siblings.map((name) => fs.readFileSync(path.join(folder, name), "utf8"))).join();
  const onParseError = (error) => complain(file, error.line, error.message);
  walk(parse(fs.readFileSync(file, "utf8"), { positions: true, onParseError }), (node) => {
    if (node.type !== "Declaration") return;
    const text = generate(node);
    const variables = text.match(/(?<=var\()--[\w-]+/g) || [];
    for (const name of variables.filter((each) => !allText.includes(`${each}:`))) {
      complain(file, node.loc.start.line, `${name} is not defined`);
    }
    if (node.property.startsWith("--") || newer.test(text)) return;
    const error = variables.length > 0 ? lexer.checkPropertyName(node.property) : lexer.matchDeclaration(node).error;
    if (error) complain(file, node.loc.start.line, `${text}: ${error.rawMessage || error.message}`);
  });
}
