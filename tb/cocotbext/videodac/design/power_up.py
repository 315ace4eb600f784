"""Edits that make a design start on both simulators as it does on an FPGA.

The harness raises three flags in the first femtoseconds: `settle`, `listen` and `awake`.
"""

from pyslang.parsing import TokenKind
from pyslang.syntax import SyntaxKind

from cocotbext.videodac.design.editor import Editor, Node, assigned, enclosing, find, names, nodes_in, tokens
from cocotbext.videodac.design.literals import escaped
from cocotbext.videodac.design.outline import HARNESS

_ALWAYS = (SyntaxKind.AlwaysBlock, SyntaxKind.AlwaysFFBlock)
_SUBROUTINES = (SyntaxKind.TaskDeclaration, SyntaxKind.FunctionDeclaration)
_VECTORS = (SyntaxKind.RegType, SyntaxKind.LogicType, SyntaxKind.IntegerType)
_FOUR_STATE = (*_VECTORS, SyntaxKind.EnumType, SyntaxKind.StructType, SyntaxKind.NamedType)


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


def clear_registers(editor: Editor) -> None:
    """For Icarus: what the design writes starts at 0. What it never writes stays X, and is reported."""
    for module in editor.modules:
        writers = find(module, *_ALWAYS, SyntaxKind.AlwaysLatchBlock, SyntaxKind.TaskDeclaration)
        wires = find(module, SyntaxKind.ContinuousAssign)
        registers = set().union(*map(assigned, writers)).difference(*map(assigned, wires))
        for declarator in find(module, SyntaxKind.Declarator):
            cleared = declarator.name.valueText in registers and not declarator.initializer
            if cleared and not enclosing(declarator, *_SUBROUTINES):
                _clear(editor, module, declarator)


def _clear(editor: Editor, module: Node, declarator: Node) -> None:
    declaration = declarator.parent
    if declaration.kind == SyntaxKind.ImplicitAnsiPort:
        editor.after(module.header, _clearing(editor, declarator))
    elif declaration.kind == SyntaxKind.PortDeclaration:
        if find(declaration.header, *_VECTORS):
            editor.after(declaration, _clearing(editor, declarator))
    elif declaration.kind == SyntaxKind.DataDeclaration and declaration.type.kind in _FOUR_STATE:
        block = enclosing(declaration, SyntaxKind.SequentialBlockStatement)
        if block is None:
            editor.after(declaration, _clearing(editor, declarator))
        elif block.blockName and declaration.type.kind in _VECTORS and not len(declarator.dimensions):
            editor.after(declarator, "= 0")


def _clearing(editor: Editor, declarator: Node) -> str:
    """It leaves a known value alone, so its order among the design's `initial` blocks does not matter."""
    word, loops = escaped(declarator.name.valueText), ""
    for depth, dimension in enumerate(declarator.dimensions):
        if dimension.specifier is None or dimension.specifier.kind != SyntaxKind.RangeDimensionSpecifier:
            return ""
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


def repeat_port_types(editor: Editor) -> None:
    """For Icarus 11, which refuses `output reg a = 1, b = 1` in a port list."""
    for port_list in find(editor.root, SyntaxKind.AnsiPortList):
        header = ""
        for port in nodes_in(port_list.ports):
            if port.kind != SyntaxKind.ImplicitAnsiPort:
                continue
            if any(token.rawText for token in tokens(port.header)):
                header = " ".join(token.rawText for token in tokens(port.header) if not token.isMissing)
            elif port.declarator.initializer:
                editor.before(port.declarator, header)
