"""YAML read from the parser's events, so that every scalar stays as typed and no tag constructs anything."""

import re
from itertools import pairwise
from typing import Any

import yaml

from codecheck.errors import InputError, suggest
from codecheck.read.documents.tree import Builder, Node
from codecheck.results.input_file import InputFile

LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
NULLS = {"", "~", "null", "Null", "NULL"}
_TAGS = {None, "!", *(f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "map", "seq"))}


def build_yaml(file: InputFile, text: str) -> Builder:
    """The tree of a YAML text."""
    builder = Builder(file)
    anchors: dict[str, Node] = {}
    stack: list[tuple[Any, list[Any]]] = []  # each open collection's first event, and its items if it is in brackets
    finished = False
    try:
        for event in yaml.parse(text, LOADER):
            line = event.start_mark.line + 1 if event.start_mark else 1
            if isinstance(event, yaml.CollectionEndEvent):
                start, items = stack.pop()
                _refuse_split_numbers(file, items, isinstance(event, yaml.MappingEndEvent))
                node, finished = builder.close(), not stack
                if start.anchor:
                    anchors[start.anchor] = node
            if not isinstance(event, yaml.NodeEvent):
                continue
            if finished:
                if getattr(event, "value", None) == "":
                    continue
                raise file.error("a second document starts here; remove the '---' line above it", line)
            if (tag := getattr(event, "tag", None)) not in _TAGS:
                raise file.error(f"the tag '{tag}' is not supported; remove it, or put the value in quotes", line)
            if stack and stack[-1][0].flow_style:
                stack[-1][1].append(event)
            if isinstance(event, yaml.ScalarEvent):
                plain = not event.style and tag is None
                node = Node(None if plain and event.value in NULLS else event.value, line)
                if builder.wants_key:
                    builder.key(event.value, line, merge=plain and event.value == "<<")
                else:
                    builder.add(node, line)
                if event.anchor:
                    anchors[event.anchor] = node
            elif isinstance(event, yaml.AliasEvent):
                if event.anchor not in anchors:
                    hint = suggest(event.anchor, anchors) or "Define it first, or put the text in quotes."
                    raise file.error(f"'*{event.anchor}' names no complete anchor above it. {hint}", line)
                builder.add(anchors[event.anchor], line)
            else:
                builder.open({} if isinstance(event, yaml.MappingStartEvent) else [], line)
                stack.append((event, []))
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(file, text, error) from None
    except (yaml.YAMLError, ValueError) as error:
        if isinstance(error, InputError):
            raise
        control = re.search("[\0-\x08\x0b-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]", text)
        at = text.count("\n", 0, control.start()) + 1 if control else None
        raise file.error("there is a control character or a bad escape here; remove it", at) from None
    return builder


def _refuse_split_numbers(file: InputFile, items: list[Any], mapping: bool) -> None:
    """Inside brackets YAML cuts 2,5 m at the comma."""
    pairs = list(pairwise(items))[1::2] if mapping else list(pairwise(items))
    tight = [
        (a, b)
        for a, b in pairs
        if all(isinstance(e, yaml.ScalarEvent) and not e.style for e in (a, b))
        and (a.end_mark.line, a.end_mark.column + 1) == (b.start_mark.line, b.start_mark.column)
    ]
    whole = not mapping and len(tight) == len(pairs) > 1
    if whole and all(re.fullmatch(r"-?(0|[1-9]\d*)(\.\d+)?", item.value) for item in items):
        return  # [1,2,3]: a list written without any spaces
    for a, b in tight:
        if re.search(r"(?:^|\s)[-+−]?(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+)$", a.value) and b.value[:1].isdigit():
            joined = f"{a.value},{b.value}"
            raise file.error(
                f'inside brackets YAML splits {joined} at the comma; write "{joined}" in quotes if it is one value, '
                "or put a space after the comma if it is two",
                a.start_mark.line + 1,
            )


def _syntax_error(file: InputFile, text: str, error: yaml.MarkedYAMLError) -> InputError:
    problem, context = error.problem or "", error.context or ""
    unclosed = "quoted scalar" in context or "simple key" in context or "flow" in context
    mark = (error.context_mark if unclosed else None) or error.problem_mark
    lines = text.split("\n")
    number = min(mark.line + 1, len(lines)) if mark else 1
    line = lines[number - 1]
    if re.match(r" *\t", line):
        mend = "indent with spaces, not tabs"
    elif any(":\u00a0" in above for above in lines[:number]):
        mend = "a colon on or above this line is followed by a no-break space; type an ordinary space"
    elif "escape" in problem or "hexdecimal" in problem:
        mend = "write a path with / or in single quotes, as a backslash in double quotes starts an escape"
    elif re.search(r"""\d['"]""", line) and re.search(r"""[:\[,] *['"]\d""", line):
        mend = "write feet and inches without quotes around them, or as 10 ft 6 in"
    elif "mapping values" in problem:
        mend = "put a value that holds ': ' in quotes; check the indentation, and that the key above ends in ': '"
    elif "simple key" in context:
        mend = "write 'key: value', with a space after the colon"
    elif "quoted scalar" in context:
        mend = "close the quotes that open on this line"
    elif "flow" in context and any(re.search(r"[{\[][^}\]#]* #\d", above) for above in lines[:number]):
        mend = "a # starts a comment, so put a value that holds one in quotes, or write No. in its place"
    elif "flow" in context:
        mend = "close the bracket that opens on this line, and put commas between its items"
    elif "cannot start any token" in problem or "alias" in context or "anchor" in context:
        mend = "put a value that starts with a symbol such as %, @, & or * in quotes"
    else:
        mend = "line this up with the items beside it, and put a value that holds symbols in quotes"
    return file.error(f"this is not valid YAML ({problem}); {mend}", number)
