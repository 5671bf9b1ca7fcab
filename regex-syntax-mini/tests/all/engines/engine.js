// Runs patterns as `new RegExp(pattern, flags)`, as `mod.rs` describes. Usage: FLAGS

function compile(pattern) {
  const [, flags = "", rest] = /^(?:\(\?([ims]+)\))?(.*)$/s.exec(pattern);
  try {
    return new RegExp(rest, "dy" + flags + process.argv[2]);
  } catch {
    return null;
  }
}

// Each start is tried in turn, because V8 would also try those inside a surrogate pair.
function search(regex, text) {
  let start = 0;
  for (const character of [...text, ""]) {
    regex.lastIndex = start;
    const found = regex.exec(text);
    if (found) {
      return found.indices.map((span) => span?.map((at) => Buffer.byteLength(text.slice(0, at))));
    }
    start += character.length;
  }
  return null;
}

const answers = JSON.parse(require("fs").readFileSync(0, "utf8")).map(([pattern, , texts]) => {
  const regex = compile(pattern);
  return regex && texts.map((text) => search(regex, text));
});
process.stdout.write(JSON.stringify(answers));
