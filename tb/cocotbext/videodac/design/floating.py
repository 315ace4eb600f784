"""Registers that are assigned Z, for Verilator, which gets `sda <= 1'bz` wrong without a word.

Each becomes two registers, which take Z as 0 and as 1, and a driver that lets go where they differ.
"""

import re

from pyslang.parsing import TokenKind
from pyslang.syntax import SyntaxKind

from cocotbext.videodac.design.editor import Editor, Node, assigned, enclosing, find, span, tokens
from cocotbext.videodac.design.literals import escaped

_PROCESSES = (
    SyntaxKind.AlwaysBlock, SyntaxKind.AlwaysFFBlock, SyntaxKind.AlwaysCombBlock, SyntaxKind.AlwaysLatchBlock,
    SyntaxKind.InitialBlock, SyntaxKind.TaskDeclaration,
)  # fmt: skip
_Z_LITERAL = re.compile(r"'\s*(?:[sS]?([bBoOhH])\s*([\da-fA-FxX_]*[zZ][\w]*)|[zZ]\b)")
_ALL_ONES = {"b": "1", "o": "7", "h": "f"}


def split_floating_registers(editor: Editor) -> None:
    for module in editor.modules:
        if not _Z_LITERAL.search(editor.text(module)):
            continue
        statements = [s for s in find(module, SyntaxKind.ExpressionStatement) if enclosing(s, *_PROCESSES)]
        floating = set().union(*(assigned(s) for s in statements if _Z_LITERAL.search(editor.text(s))))
        declared = {
            declarator.name.valueText: declarator  # the last one: `output sda; reg sda;`
            for declarator in find(module, SyntaxKind.Declarator)
            if declarator.name.valueText in floating
            and not (len(declarator.dimensions) or enclosing(declarator, *_PROCESSES))
        }
        for statement in statements:
            if assigned(statement) & declared.keys():
                low, high = (_on_rail(editor, statement, set(declared), rail) for rail in (0, 1))
                editor.replace(statement, f"begin {low} {high} end")
        for declarator in declared.values():
            _declare_rails(editor, module, declarator)


def _rail(name: str, rail: int) -> str:
    return escaped(f"{name}_z_as_{rail}")


def _on_rail(editor: Editor, node: Node, floating: set[str], rail: int) -> str:
    def without_z(match: re.Match[str]) -> str:
        if not match[1]:
            return f"'{rail}"
        digit = _ALL_ONES[match[1].lower()] if rail else "0"
        # A leading Z fills the whole width; surplus digits are cut off.
        filler = digit * 64 if match[2][0] in "zZ" else ""
        return f"'{match[1]}{filler}{re.sub('[zZ]', digit, match[2])}"

    text, start = editor.text(node), span(node)[0]
    for token in reversed(tokens(node)):
        if token.kind == TokenKind.Identifier and token.valueText in floating:
            begin, end = (offset - start for offset in span(token))
            text = text[:begin] + _rail(token.valueText, rail) + text[end:]
    return _Z_LITERAL.sub(without_z, text)


def _declare_rails(editor: Editor, module: Node, declarator: Node) -> None:
    name = declarator.name.valueText
    register, low, high = escaped(name), _rail(name, 0), _rail(name, 1)
    first = ["", ""]
    if declarator.initializer:
        first = [_on_rail(editor, declarator.initializer, set(), rail) for rail in (0, 1)]
        editor.replace(declarator.initializer, "")
    bit = escaped(f"{name}_bit")
    editor.after(
        module.header if declarator.parent.kind == SyntaxKind.ImplicitAnsiPort else declarator.parent,
        f"var type({register}) {low} {first[0]}, {high} {first[1]}; "
        f"if ($bits({register}) == 1) assign {register} = {low} == {high} ? {low} : 1'bz; "
        f"else for (genvar {bit} = $low({register}); {bit} <= $high({register}); {bit}++) "
        f"assign {register}[{bit}] = {low}[{bit}] == {high}[{bit}] ? {low}[{bit}] : 1'bz;",
    )
