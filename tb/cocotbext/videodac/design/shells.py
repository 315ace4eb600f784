"""Vendors' primitives: empty shells in their place, and what to say when there is none."""

import re
from collections.abc import Collection, Sequence

from pyslang.ast import ArgumentDirection, SymbolKind
from pyslang.syntax import SyntaxKind

from cocotbext.videodac.design.editor import Editor, Node, find, nodes_in, span
from cocotbext.videodac.design.elaborate import Elaboration, MissingInstance
from cocotbext.videodac.design.literals import escaped
from cocotbext.videodac.design.outline import Port
from cocotbext.videodac.errors import CheckError, did_you_mean

_PLL = re.compile(r"pll|mmcm|dcm|osc(?!illo)|cl(oc)?k_?(wiz|gen)", re.I)
_CLOCK_MAKER = re.compile(rf"{_PLL.pattern}|cl(oc)?k", re.I)
_BUFFER = re.compile(r"BUF(G|H|IO)|IBUFG?|OBUF|SB_GB")  # as a shell, it is a wire
_BUFFER_PORTS = {"O": "I", "GLOBAL_BUFFER_OUTPUT": "USER_SIGNAL_TO_GLOBAL_BUFFER"}
_DDR = re.compile(r"ddr|ddio|sb_io", re.I)
_LOCK = re.compile(r"(o_|pll_|ext)?lock(ed)?(_o|_out)?", re.I)
_CLOCK_OUTPUT = re.compile(r"c\d|o|clk\w?|clko[ps]\d?|clkfx|clkhf|(?!.*fb).*out.*", re.I)
_WIRES = (SymbolKind.Net, SymbolKind.Variable)
_LOGIC = (SymbolKind.ProceduralBlock, SymbolKind.ContinuousAssign, SymbolKind.Instance,
          SymbolKind.PrimitiveInstance, SymbolKind.UninstantiatedDef, SymbolKind.GenerateBlock)  # fmt: skip


def implied_shells(missing: Sequence[MissingInstance], clocks: Collection[str]) -> set[str]:
    """The modules that inner clocks stand in for, so that the user need not list them."""

    def replaced(instance: MissingInstance, scope: str) -> bool:
        in_its_wrapper = instance.path.startswith(f"{scope}.") and _CLOCK_MAKER.search(instance.module)
        by_name = _PLL.search(instance.module) or _BUFFER.fullmatch(instance.module)
        return bool(scope == instance.path or in_its_wrapper or by_name)

    scopes = [clock.rpartition(".")[0] for clock in clocks]
    return {instance.module for instance in missing if any(replaced(instance, scope) for scope in scopes)}


def missing_module_error(missing: Sequence[MissingInstance], known: Collection[str]) -> CheckError:
    first = missing[0]
    suggestion = did_you_mean(first.module, known)
    ways = ["add its Verilog, or a simple model of it, to sources"]
    shell = f'leave it empty with shells = ["{first.module}"]'
    if _DDR.search(first.module):
        ways.append(f'{shell}, and if it forwards the clock, name that clock in [dac.pins]: clk = "!clk"')
    elif _BUFFER.fullmatch(first.module):
        ways.append(f'let it pass its input on, with shells = ["{first.module}"]')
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
        if any(item.kind in _LOGIC or (item.kind in _WIRES and item.initializer) for item in body):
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
    values = dict.fromkeys(filter(_LOCK.fullmatch, ports), "1")
    if _BUFFER.fullmatch(statement.type.valueText):
        values |= {port: source for port, source in _BUFFER_PORTS.items() if {port, source} <= set(ports)}
    widths = dict.fromkeys(values, 1) | outputs
    declared = ", ".join(
        f"output wire [{widths[port] - 1}:0] {escaped(port)}"
        if port in widths
        else f"input wire {escaped(port)}"
        for port in dict.fromkeys(ports)
    )
    body = "".join(f"assign {port} = {value}; " for port, value in values.items())
    editor.append(f"module {name} ({declared}); {body}endmodule")
    editor.replace(statement.type, name)
    if statement.parameters:
        editor.replace(statement.parameters, "")


def _drop_defparams(editor: Editor, defparam: Node, instances: set[str]) -> None:
    settings = nodes_in(defparam.assignments)
    kept = [editor.text(item) for item in settings if item.getFirstToken().valueText not in instances]
    if len(kept) < len(settings):
        editor.replace(defparam, f"defparam {', '.join(kept)};" if kept else "")
