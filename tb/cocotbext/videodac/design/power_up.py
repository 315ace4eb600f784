"""Edits that make a design start on both simulators as it does on an FPGA.

The harness raises three flags in the first femtoseconds: `settle`, `listen` and `awake`.
"""

from typing import Any

from pyslang.ast import SymbolKind
from pyslang.parsing import TokenKind
from pyslang.syntax import SyntaxKind

from cocotbext.videodac.design.editor import Editor, Node, assigned, enclosing, find, names, span
from cocotbext.videodac.design.elaborate import Elaboration
from cocotbext.videodac.design.literals import escaped
from cocotbext.videodac.design.outline import HARNESS

_ALWAYS = (SyntaxKind.AlwaysBlock, SyntaxKind.AlwaysFFBlock)
_VECTORS = (SyntaxKind.RegType, SyntaxKind.LogicType, SyntaxKind.IntegerType)


def _waiting_blocks(editor: Editor) -> list[tuple[Node, Node, list[Node]]]:
    """Each `always @…`, its statement, and the events in its list."""
    return [
        (block, block.statement.statement, find(control, SyntaxKind.SignalEventExpression))
        for block in find(editor.root, *_ALWAYS)
        if block.statement.kind == SyntaxKind.TimingControlStatement
        and (control := block.statement.timingControl).kind
        in (SyntaxKind.EventControlWithExpression, SyntaxKind.ImplicitEventControl)
    ]


def make_resets_level_sensitive(editor: Editor) -> None:
    """An asynchronous reset that is active from the start has no edge, and so needs one at `awake`."""
    for _, body, events in _waiting_blocks(editor):
        read = names(body) if len(events) > 1 else set()
        for event in events:
            if event.edge and names(event.expr) <= read:
                gate = "&" if event.edge.kind == TokenKind.PosEdgeKeyword else "| !"
                editor.replace(event.expr, f"(({editor.text(event.expr)}) {gate} {HARNESS}.awake)")


def start_processes_in_order(editor: Editor) -> None:
    """For Icarus, which takes the step from X for an edge, and runs no `always @*` until an input moves."""
    for block, body, events in _waiting_blocks(editor):
        if any(event.edge for event in events):
            editor.replace(block.keyword, f"initial wait ({HARNESS}.listen) forever")
        elif events:
            editor.after(events[-1], f"or {HARNESS}.settle")
        else:
            editor.before(body, f"if ({HARNESS}.settle)")


def clear_registers(editor: Editor, elaboration: Elaboration) -> None:
    """For Icarus: what the design writes starts at 0. What it never writes stays X, and is reported."""
    types = {variable.location.offset: variable.type for variable in elaboration.symbols(SymbolKind.Variable)}
    for module in editor.modules:
        registers: set[str] = set()
        for writer in find(module, *_ALWAYS, SyntaxKind.AlwaysLatchBlock, SyntaxKind.TaskDeclaration):
            own = find(writer, SyntaxKind.Declarator)
            registers |= assigned(writer) - {declarator.name.valueText for declarator in own}
            for declarator in filter(_keeps_its_value, own):
                editor.after(declarator, "= 0")
        registers = registers.difference(*map(assigned, find(module, SyntaxKind.ContinuousAssign)))
        for declarator in find(module, SyntaxKind.Declarator):
            written = declarator.name.valueText in registers and not declarator.initializer
            if written and _holds_bits(types.get(span(declarator)[0]), len(declarator.dimensions)):
                in_header = declarator.parent.kind == SyntaxKind.ImplicitAnsiPort
                editor.after(module.header if in_header else declarator.parent, _clearing(editor, declarator))


def _keeps_its_value(declarator: Node) -> bool:
    """A plain register inside a named block."""
    declaration = declarator.parent
    if declaration.kind != SyntaxKind.DataDeclaration or declarator.initializer or len(declarator.dimensions):
        return False
    named = getattr(declaration.parent, "blockName", None) and not enclosing(
        declaration, SyntaxKind.TaskDeclaration
    )
    return bool(named and declaration.type.kind in _VECTORS)


def _holds_bits(data_type: Any, dimensions: int) -> bool:
    for _ in range(dimensions):
        fixed = data_type and data_type.hasFixedRange
        data_type = data_type.arrayElementType if fixed else None
    return bool(data_type and data_type.isIntegral and data_type.isFourState)


def _clearing(editor: Editor, declarator: Node) -> str:
    """It leaves a known value alone, so its order among the design's `initial` blocks does not matter."""
    word, loops = escaped(declarator.name.valueText), ""
    for depth, dimension in enumerate(declarator.dimensions):
        bounds = dimension.specifier.selector
        if bounds.kind == SyntaxKind.BitSelect:
            one, other = "0", f"({editor.text(bounds.expr)}) - 1"
        else:
            one, other = f"({editor.text(bounds.left)})", f"({editor.text(bounds.right)})"
        index = f"videodac_{depth}"
        lowest, highest = (f"$signed(32'd0 + ({one} {sign} {other} ? {one} : {other}))" for sign in "<>")
        loops += f"for (integer {index} = {lowest}; {index} <= {highest}; {index}++) "
        word += f"[{index}]"
    # The concatenation spares an enum its cast.
    return f"initial {loops}if ({word} === 'x) {{{HARNESS}.spare, {word}}} = 0;"
