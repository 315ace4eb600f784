"""Finding constructs in the flattened design, and changing them without moving a line."""

from collections.abc import Iterator
from typing import Any

import pyslang
from pyslang.parsing import Token, TokenKind
from pyslang.syntax import SyntaxKind, SyntaxTree

Node = Any  # one of slang's hundreds of syntax classes, or a token

MEMBER_LISTS = (SyntaxKind.ModuleDeclaration, SyntaxKind.GenerateBlock, SyntaxKind.GenerateRegion)
_ASSIGNMENTS = [
    kind for name, kind in SyntaxKind.__members__.items() if name.endswith("AssignmentExpression")
]
_STEPS = [kind for name, kind in SyntaxKind.__members__.items() if name.endswith("crementExpression")]


def find(node: Node, *kinds: Any) -> list[Node]:
    """The nodes of these kinds in `node`, itself included, in the order of the text."""
    found: list[Node] = []
    node.visit(lookup_table=dict.fromkeys(kinds, found.append))
    return found


def nodes_in(separated: Node) -> list[Node]:
    """A list without its commas."""
    return [item for item in separated if not isinstance(item, Token)]


def tokens(node: Node) -> list[Node]:
    found: list[Node] = []
    node.visit(lambda item: found.append(item) if isinstance(item, Token) else None)
    return found


def names(node: Node) -> set[str]:
    return {token.valueText for token in tokens(node) if token.kind == TokenKind.Identifier}


def enclosing(node: Node, *kinds: Any) -> Node | None:
    while node is not None and node.kind not in kinds:
        node = node.parent
    return node


def assigned(node: Node) -> set[str]:
    """The variables that are written anywhere in `node`."""
    targets = [assignment.left for assignment in find(node, *_ASSIGNMENTS)]
    targets += [step.operand for step in find(node, *_STEPS)]
    return {name for target in targets for name in _roots(target)}


def _roots(target: Node) -> Iterator[str]:
    if target.kind == SyntaxKind.ConcatenationExpression:
        for part in nodes_in(target.expressions):
            yield from _roots(part)
    else:
        yield target.getFirstToken().valueText


def span(node: Node) -> tuple[int, int]:
    extent = node.range if isinstance(node, Token) else node.sourceRange
    return extent.start.offset, extent.end.offset


class Editor:
    def __init__(self, text: str) -> None:
        self._text = text
        self._edits: list[tuple[int, int, str]] = []
        self.manager = pyslang.SourceManager()
        self.tree = SyntaxTree.fromBuffers([self.manager.assignText(text)], self.manager)
        self.root: Node = self.tree.root
        self.modules = find(self.root, SyntaxKind.ModuleDeclaration, SyntaxKind.InterfaceDeclaration)

    def text(self, node: Node) -> str:
        """As it was read, on one line."""
        return self._text[slice(*span(node))].replace("\n", " ")

    def line(self, node: Node) -> int:
        return self._text.count("\n", 0, span(node)[0]) + 1

    def before(self, node: Node, text: str) -> None:
        start = span(node)[0]
        self._edits.append((start, start, f" {text} "))

    def after(self, node: Node, text: str) -> None:
        end = span(node)[1]
        self._edits.append((end, end, f" {text} "))

    def replace(self, node: Node, text: str) -> None:
        """Edits inside `node` are dropped."""
        start, end = span(node)
        self._edits.append((start, end, f" {text} " + "\n" * self._text.count("\n", start, end)))

    def append(self, text: str) -> None:
        self._edits.append((len(self._text), len(self._text), f"{text}\n"))

    def result(self) -> str:
        pieces, done = [], 0
        for start, end, text in sorted(self._edits, key=lambda edit: (edit[0], edit[1] > edit[0], -edit[1])):
            if start >= done:
                pieces += [self._text[done:start], text]
                done = end
        return "".join(pieces) + self._text[done:]
