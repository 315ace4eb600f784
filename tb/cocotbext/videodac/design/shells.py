"""Vendors' primitives: empty shells in their place, and what to say when there is none."""

import re
from collections.abc import Collection, Sequence

from pyslang.ast import ArgumentDirection, SymbolKind
from pyslang.syntax import SyntaxKind

from cocotbext.videodac.design.editor import Editor, Node, find, names, nodes_in, span
from cocotbext.videodac.design.elaborate import Elaboration, MissingInstance
from cocotbext.videodac.design.literals import escaped
from cocotbext.videodac.design.outline import Port
from cocotbext.videodac.errors import CheckError, did_you_mean

_CLOCK_MAKER = re.compile(r"pll|mmcm|dcm|dll|osc|cl(oc)?k|^bufg", re.I)
_DDR = re.compile(r"ddr|ddio|sb_io", re.I)
_LOCK = re.compile(r"(o_|pll_|ext)?lock(ed)?(_o|_out)?", re.I)
_CLOCK_OUTPUT = re.compile(r"c\d|o|clk\w?|clko[ps]\d?|clkfx|clkhf|(?!.*fb).*out.*", re.I)
_LOGIC = (SymbolKind.ProceduralBlock, SymbolKind.ContinuousAssign, SymbolKind.Instance,
          SymbolKind.PrimitiveInstance, SymbolKind.UninstantiatedDef, SymbolKind.GenerateBlock)  # fmt: skip


def implied_shells(editor: Editor, missing: Sequence[MissingInstance], clocks: Collection[str]) -> set[str]:
    """The modules that an inner clock stands in for, so that the user need not list them.

    The clock names a port of the instance or of a wrapper around it, or a net at a PLL's port.
    """
    connected = {span(node.decl.name)[0]: names(node) for node in _instances(editor.root)}

    def replaced(instance: MissingInstance, clock: str) -> bool:
        scope, _, net = clock.rpartition(".")
        if scope == instance.path:
            return True
        if not _CLOCK_MAKER.search(instance.module):
            return False
        beside = instance.path.rpartition(".")[0] == scope and net in connected.get(instance.offset, ())
        return beside or instance.path.startswith(f"{scope}.")

    return {instance.module for instance in missing if any(replaced(instance, clock) for clock in clocks)}


def missing_module_error(missing: Sequence[MissingInstance], known: Collection[str]) -> CheckError:
    first = missing[0]
    suggestion = did_you_mean(first.module, known)
    ways = ["add its Verilog, or a simple model of it, to sources"]
    shell = f'leave it empty with shells = ["{first.module}"]'
    if _DDR.search(first.module):
        ways.append(f'{shell}, and if it forwards the clock, name that clock in [dac.pins]: clk = "!clk"')
    elif _CLOCK_MAKER.search(first.module):
        output = next(filter(_CLOCK_OUTPUT.fullmatch, first.ports), "clk_out")
        clock = f'clocks = {{ "{first.path}.{output}" = "25.175 MHz" }}'
        ways.append(f"drive its output from the bench file, which leaves it an empty shell: {clock}")
    else:
        ways.append(f"{shell}, and drive its outputs from clocks or inputs")
    ways.append("name the module below it as top, or check a dump of the vendor's simulator with [capture]")
    lines = [f"No source defines the module {first.module} (instance {first.path})."]
    lines[0] += f" {suggestion}" if suggestion.startswith("Did") else ""
    lines += [f"{'Or' if index else 'Either'} {way}." for index, way in enumerate(ways)]
    if others := sorted({instance.module for instance in missing} - {first.module}):
        lines.append(f"Also missing: {', '.join(others)}.")
    return CheckError("\n  ".join(lines), *first.place)


def put_shells(editor: Editor, missing: Sequence[MissingInstance], driven: Sequence[Port]) -> None:
    """Give each missing instance a module whose only outputs are the driven ports and its lock signal."""
    defined = {module.header.name.valueText for module in editor.modules}
    defined |= {primitive.name.valueText for primitive in find(editor.root, SyntaxKind.UdpDeclaration)}
    widths = {port.name: port.width for port in driven}
    for module in editor.modules:
        emptied: set[str] = set()
        for statement in find(module, SyntaxKind.HierarchyInstantiation):
            if statement.type.valueText in defined:
                continue
            start, end = span(statement)
            outputs = {
                port: widths[path]
                for instance in missing
                for port in instance.ports
                if start <= instance.offset < end and (path := f"{instance.path}.{port}") in widths
            }
            _put_shell(editor, statement, outputs)
            emptied.update(instance.decl.name.valueText for instance in _instances(statement))
        for defparam in find(module, SyntaxKind.DefParam):
            _drop_defparams(editor, defparam, emptied)


def lock_empty_shells(editor: Editor, elaboration: Elaboration) -> None:
    """A user's own empty PLL says that it is locked too."""
    bodies = {span(item.body.syntax): item.body for item in elaboration.symbols(SymbolKind.Instance)}
    for body in bodies.values():
        if any(symbol.kind in _LOGIC or getattr(symbol, "initializer", None) for symbol in body):
            continue
        for port in body.portList:
            if _LOCK.fullmatch(port.name) and port.direction == ArgumentDirection.Out:
                editor.before(body.syntax.endmodule, f"assign {port.name} = 1'b1;")


def _instances(node: Node) -> list[Node]:
    return [instance for instance in find(node, SyntaxKind.HierarchicalInstance) if instance.decl]


def _put_shell(editor: Editor, statement: Node, outputs: dict[str, int]) -> None:
    name = f"videodac_shell_{span(statement)[0]}"
    ports = [connection.name.valueText for connection in find(statement, SyntaxKind.NamedPortConnection)]
    ports += [f"port_{index}" for index in range(len(find(statement, SyntaxKind.OrderedPortConnection)))]
    locks = list(filter(_LOCK.fullmatch, dict.fromkeys(ports)))
    widths = dict.fromkeys(locks, 1) | outputs
    declared = ", ".join(
        f"output wire [{widths[port] - 1}:0] {escaped(port)}"
        if port in widths
        else f"input wire {escaped(port)}"
        for port in dict.fromkeys(ports)
    )
    locked = "".join(f"assign {lock} = 1; " for lock in locks)
    editor.append(f"module {name} ({declared}); {locked}endmodule")
    editor.replace(statement.type, name)
    if statement.parameters:
        editor.replace(statement.parameters, "")


def _drop_defparams(editor: Editor, defparam: Node, instances: set[str]) -> None:
    settings = nodes_in(defparam.assignments)
    kept = [editor.text(item) for item in settings if item.getFirstToken().valueText not in instances]
    if len(kept) < len(settings):
        editor.replace(defparam, f"defparam {', '.join(kept)};" if kept else "")
