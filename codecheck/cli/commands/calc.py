"""codecheck calc"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from codecheck.commands.shared import add_output_options, appearance, assignments, finish
from codecheck.declarations.extensions import Command
from codecheck.evaluate.additions import arguments
from codecheck.evaluate.standalone import run_of_job
from codecheck.evaluate.wants import wants_of_job
from codecheck.plan.direct import direct_job
from codecheck.read.context import Context
from codecheck.read.files import Files


def _configure(parser: ArgumentParser) -> None:
    parser.add_argument("check", metavar="CHECK", help="a check id; see `codecheck list`")
    parser.add_argument("inputs", nargs="*", metavar="name=value", help="as thickness=140mm, or overrides.KEY=0.55")
    parser.add_argument("--decimal", choices=(".", ","), metavar="MARK", help="the decimal mark, if 1,200 is ambiguous")
    add_output_options(parser)


def _run(options: Namespace) -> int:
    inputs = assignments(options.inputs)
    for name in [name for name in inputs if name.startswith("overrides.")]:
        inputs.setdefault("overrides", {})[name.partition(".")[2]] = inputs.pop(name)
    context = Context(options.registry, Files(Path.cwd()), options.decimal)
    job = direct_job(options.registry.check(options.check), inputs, context)
    result, run = run_of_job(job, options.registry, context.files.all, appearance(options))

    def show() -> None:
        from codecheck.present.terminal.printing import print_lacking, print_result

        print_result(result, run.appearance.units)
        if result.missing:
            print_lacking(list(arguments(wants_of_job(job), run.appearance.units)))

    return finish(run, options, result.to_dict, show)


COMMAND = Command("calc", "Run one check, with no project file.", _configure, _run)
