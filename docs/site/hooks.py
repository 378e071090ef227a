"""MkDocs hooks. The pages are written for a repository's browser, and these make a site of them as they are.

README.md is the home page. A file or folder outside docs/ that a page links to becomes a page under source/.
"""

import posixpath
import re
from importlib.resources import files as resources
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.pages import Page

ROOT = Path(__file__).resolve().parents[2]
# Code is matched first, so that nothing within it is taken for a link.
LINK = re.compile(
    r'(?P<code>^```.*?^```|`[^`\n]*`)|(?P<lead>\]\(|<img src=")(?P<target>[^)"#:\s]+)(?=[)"#])', re.M | re.S
)
SHOWN = (".yaml", ".toml", ".py", ".csv", ".md")


def _place(path: str) -> str:
    """Of a path in the repository, on the site."""
    if path == "README.md":
        return "index.md"
    return path.removeprefix("docs/") if path.startswith("docs/") else f"source/{path}.md"


def _relinked(text: str, origin: str, outside: set[str]) -> str:
    """The page at `origin`, with its links as they are on the site. Adds those that leave the manual to `outside`."""

    def relink(link: re.Match[str]) -> str:
        if link["code"]:
            return link[0]
        path = posixpath.normpath(posixpath.join(posixpath.dirname(origin), link["target"]))
        if _place(path).startswith("source/") and (ROOT / path).exists():
            outside.add(path)
        return link["lead"] + _place(path)

    return LINK.sub(relink, text)


def _source_pages(path: str) -> dict[str, str]:
    """A file in full; or a folder as a list of its files, and those."""
    source = ROOT / path
    if source.is_file():
        return {_place(path): f"# `{path}`\n\n``````text\n{source.read_text(encoding='utf-8').rstrip()}\n``````\n"}
    within = sorted(file.relative_to(source) for file in source.rglob("*") if file.suffix in SHOWN)
    names = [file.as_posix() for file in within if not any(part[0] == "." or part == "build" for part in file.parts)]
    pages = {_place(path): f"# `{path}`\n\n" + "".join(f"- [`{name}`]({source.name}/{name}.md)\n" for name in names)}
    for name in names:
        pages |= _source_pages(f"{path}/{name}")
    return pages


def on_files(files: Files, config: MkDocsConfig) -> Files:
    outside: set[str] = set()
    for file in files.documentation_pages():
        file.content_string = _relinked(file.content_string, f"docs/{file.src_uri}", outside)
    home = _relinked((ROOT / "README.md").read_text(encoding="utf-8"), "README.md", outside)
    files.append(File.generated(config, "index.md", content=home))
    for place, text in {place: text for path in sorted(outside) for place, text in _source_pages(path).items()}.items():
        files.append(File.generated(config, place, content=text, inclusion=InclusionLevel.NOT_IN_NAV))
    return files


def on_page_markdown(markdown: str, page: Page, config: MkDocsConfig, files: Files) -> str:
    """A source page is titled by its path, without the marks of code."""
    if page.file.src_uri.startswith("source/"):
        page.meta["title"] = page.file.src_uri.removeprefix("source/").removesuffix(".md")
    return markdown


def on_post_build(config: MkDocsConfig) -> None:
    """A browser lets a page on disk load scripts but not fetch JSON, so the search index is made a script."""
    search = Path(config.site_dir) / "search"
    index = search / "search_index.json"
    (search / "index.js").write_text(f"const searchIndex = {index.read_text(encoding='utf-8')};\n", encoding="utf-8")
    index.unlink()
    (search / "lunr.js").write_bytes(
        resources("mkdocs.contrib.search").joinpath("templates/search/lunr.js").read_bytes()
    )
