"""junit.xml: one case for each rule that was checked, and a skipped one for each that could not be."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from cocotbext.videodac.report.console import one_line
from cocotbext.videodac.report.terminal import format_findings
from cocotbext.videodac.report.wording import is_timed
from videodac.result import Result


def render_junit(result: Result, title: str) -> str:
    root = Element("testsuites", name="videodac")
    suite = SubElement(root, "testsuite", name=one_line(title))
    timed = is_timed(result)
    fired = [finding.rule for finding in result.findings]
    for rule in sorted({*result.checked, *fired, *result.unjudged}):
        case = SubElement(suite, "testcase", classname=one_line(title), name=rule, time="0")
        failures = [finding for finding in result.failures if finding.rule == rule]
        others = [finding for finding in result.findings if finding.rule == rule and finding not in failures]
        if failures:
            failure = SubElement(
                case, "failure", type=str(failures[0].severity), message=one_line(failures[0].message)
            )
            failure.text = format_findings(failures, timed=timed)
        elif rule in result.unjudged and not others:
            SubElement(case, "skipped", message=one_line(result.unjudged[rule]))
        remarks = [format_findings(others, timed=timed)] if others else []
        remarks += [f"Follows from {cause.rule}." for cause in result.findings if rule in cause.folded]
        if remarks:
            SubElement(case, "system-out").text = "\n".join(remarks)
    counts = {
        "tests": str(len(suite)),
        "failures": str(len(suite.findall("*/failure"))),
        "errors": "0",
        "skipped": str(len(suite.findall("*/skipped"))),
        "time": "0",
    }
    root.attrib |= counts
    suite.attrib |= counts
    indent(root)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{tostring(root, "unicode")}\n'
