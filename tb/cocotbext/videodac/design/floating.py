"""Edits for two uses of Z that Verilator gets wrong without a word."""

import re
from collections.abc import Iterator
from typing import Any

from pyslang.ast import ArgumentDirection, SymbolKind
from pyslang.parsing import TokenKind
from pyslang.syntax import SyntaxKind

from cocotbext.videodac.design.editor import (
    MEMBER_LISTS,
    Editor,
    Node,
    assigned,
    enclosing,
    find,
    nodes_in,
    span,
    tokens,
)
from cocotbext.videodac.design.elaborate import Elaboration
from cocotbext.videodac.design.literals import escaped
from cocotbext.videodac.design.outline import HARNESS

_PROCESSES = (
    SyntaxKind.AlwaysBlock, SyntaxKind.AlwaysFFBlock, SyntaxKind.AlwaysCombBlock, SyntaxKind.AlwaysLatchBlock,
    SyntaxKind.InitialBlock, SyntaxKind.TaskDeclaration,
)  # fmt: skip
_DIRECTIONS = (TokenKind.InputKeyword, TokenKind.OutputKeyword, TokenKind.InOutKeyword)
_Z_LITERAL = re.compile(r"(?:\b(\d+)\s*)?'[sS]?([bBoOhH])\s*([\da-fA-FxX_]*[zZ][\da-fA-FxXzZ_]*)|'[zZ]\b")
_DIGIT_BITS = {"b": 1, "o": 3, "h": 4}
_UNSIZED_BITS = 32


def split_floating_registers(editor: Editor) -> None:
    """`sda <= 1'bz` becomes two registers, with Z as 0 and as 1, and a driver that lets go where they differ."""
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
    text, start = editor.text(node), span(node)[0]
    for token in reversed(tokens(node)):
        if token.kind == TokenKind.Identifier and token.valueText in floating:
            begin, end = (offset - start for offset in span(token))
            text = text[:begin] + _rail(token.valueText, rail) + text[end:]
    return _Z_LITERAL.sub(lambda literal: _without_z(literal, rail), text)


def _without_z(literal: re.Match[str], rail: int) -> str:
    size, base, digits = literal.groups()
    if not base:
        return f"'{rail}"
    each, width = _DIGIT_BITS[base.lower()], int(size or _UNSIZED_BITS)
    digits = digits.lower().replace("_", "")
    bits = "".join(digit * each if digit in "xz" else f"{int(digit, 16):0{each}b}" for digit in digits)
    bits = bits.rjust(width, "z" if bits[0] == "z" else "0")[-width:]
    return f"{width}'b{bits.replace('z', str(rail))}"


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


def confine_slice_drivers(editor: Editor, elaboration: Elaboration) -> None:
    """A plain driver on some pins of a header would drive all its floating pins low, unless it can float too."""
    instances = {span(item.syntax): item for item in elaboration.symbols(SymbolKind.Instance)}
    for module in editor.modules:
        ports = find(module, SyntaxKind.ImplicitAnsiPort, SyntaxKind.PortDeclaration)
        statements = find(module, SyntaxKind.ContinuousAssign)
        assignments = [
            item for statement in statements for item in find(statement, SyntaxKind.AssignmentExpression)
        ]
        floating = [item for item in assignments if _Z_LITERAL.search(editor.text(item))]
        headers = set().union(*map(assigned, floating), *_inouts(ports))
        for assignment in assignments:
            if _slices(assignment.left, headers) and not _Z_LITERAL.search(editor.text(assignment)):
                editor.replace(assignment.right, _able_to_float(editor.text(assignment.right)))
        for node in find(module, SyntaxKind.HierarchicalInstance):
            if span(node) in instances and node.parent.parent.kind in MEMBER_LISTS:
                _confine_outputs(editor, node, instances[span(node)].body.portList, headers)


def _inouts(ports: list[Node]) -> Iterator[set[str]]:
    direction = None
    for port in ports:
        direction = next(
            (token.kind for token in tokens(port.header) if token.kind in _DIRECTIONS), direction
        )
        if direction == TokenKind.InOutKeyword:
            yield {declarator.name.valueText for declarator in find(port, SyntaxKind.Declarator)}


def _slices(node: Node, vectors: set[str]) -> bool:
    return any(name.identifier.valueText in vectors for name in find(node, SyntaxKind.IdentifierSelectName))


def _able_to_float(value: str) -> str:
    return f"{HARNESS}.awake ? ({value}) : 'z"


def _confine_outputs(editor: Editor, instance: Node, ports: list[Any], headers: set[str]) -> None:
    by_name = {port.name: port for port in ports}
    for connection, port in zip(nodes_in(instance.connections), ports, strict=False):
        if connection.kind == SyntaxKind.NamedPortConnection:
            port = by_name.get(connection.name.valueText)
        pins = getattr(connection, "expr", None)
        if pins and _slices(pins, headers) and getattr(port, "direction", None) == ArgumentDirection.Out:
            wire, target = f"videodac_out_{span(pins)[0]}", editor.text(pins)
            driver = f"assign {target} = {_able_to_float(wire)};"
            editor.before(instance.parent, f"wire [$bits({target}) - 1:0] {wire}; {driver}")
            editor.replace(pins, wire)
