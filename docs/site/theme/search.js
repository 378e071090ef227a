// Searches MkDocs' index with lunr. MkDocs' own script needs a server, and this one also works on pages opened from disk.
const MOST = 40;
const titles = new Map(searchIndex.docs.map((entry) => [entry.location, entry.title]));
const sections = searchIndex.docs.filter(({ location }) => location.includes("#") && !location.startsWith("source/"));

lunr.tokenizer.separator = /[\s\-,:;()[\]{}=/]+/;
const index = lunr(function () {
  this.field("title", { boost: 10 });
  this.field("text");
  sections.forEach(({ location, title, text }, id) => {
    // The generated pages repeat every key many times, and would bury the page that explains it.
    this.add({ id, title, text }, { boost: /^(checks|reference)\./.test(location) ? 0.2 : 1 });
  });
});

function find(words) {
  const tokens = lunr.tokenizer(words).map(lunr.trimmer).filter(lunr.stopWordFilter).filter((token) => token.str);
  if (!tokens.length) return [];
  const { REQUIRED, OPTIONAL } = lunr.Query.presence;
  const attempts = [
    { presence: REQUIRED },
    { presence: REQUIRED, wildcard: lunr.Query.wildcard.TRAILING, usePipeline: false },
    { presence: OPTIONAL },
  ];
  for (const options of attempts) {
    const hits = index.query((query) => tokens.forEach((token) => query.term(token.str, { ...options })));
    if (hits.length) return hits;
  }
  return [];
}

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function article({ ref, matchData }) {
  const { location, title, text } = sections[ref];
  const page = titles.get(location.split("#")[0]) ?? title;
  const places = Object.keys(matchData.metadata).map((stem) => text.toLowerCase().indexOf(stem));
  const start = text.lastIndexOf(" ", Math.max(...places) - 60) + 1;
  const excerpt = (start ? "… " : "") + text.slice(start, start + 220) + (start + 220 < text.length ? " …" : "");
  const link = element("a", { href: location }, page === title ? title : `${page} › ${title}`);
  return element("article", {}, element("h3", {}, link), element("p", {}, excerpt));
}

function show(words) {
  const hits = find(words);
  const count = `Sections found: ${hits.length}.` + (hits.length > MOST ? ` These are the best ${MOST}.` : "");
  document.getElementById("count").textContent = words.trim() ? count : "";
  document.getElementById("results").replaceChildren(...hits.slice(0, MOST).map(article));
}

const query = document.getElementById("query");
query.value = new URLSearchParams(window.location.search).get("q") ?? "";
query.addEventListener("input", () => show(query.value));
show(query.value);
