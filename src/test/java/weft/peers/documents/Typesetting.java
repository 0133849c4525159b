package weft.peers.documents;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import weft.testing.Peers;
import weft.testing.Tools;

/** A way to make a PDF of a module, with the options of the typesetter. */
record Typesetting(Driver driver, List<String> options) {
    private static final List<String> OPTIONS = List.of(
            "-shade", "", "-shade -number", "-ptSize 11", "-shade -noPcalShade", "-number", "-shade -ptSize 12");

    enum Driver {
        PDFTEX("pdflatex"),
        /** As all but the latest versions of pdfTeX write it: without a Unicode map. */
        OLD_PDFTEX("pdflatex"),
        DVIPDFM("latex", "dvipdfm"),
        DVIPS("latex", "dvips", "ps2pdf");

        @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
        final List<String> programs;

        Driver(String... programs) {
            this.programs = List.of(programs);
        }
    }

    /** Numbers in a row give every combination of a driver that is installed and some options. */
    static Typesetting number(long number) {
        List<Driver> drivers = Stream.of(Driver.values())
                .filter(each ->
                        each.programs.stream().allMatch(name -> Tools.find(name).isPresent()))
                .toList();
        String options = OPTIONS.get(Math.floorMod(number, OPTIONS.size()));
        return new Typesetting(
                drivers.get(Math.floorMod(number, drivers.size())),
                options.isEmpty() ? List.of() : List.of(options.split(" ")));
    }

    /** The folder must be empty. */
    byte[] pdf(String module, Path folder) throws IOException {
        Files.writeString(folder.resolve("M.tla"), module);
        List<String> arguments = new ArrayList<>(options);
        arguments.addAll(List.of("-nops", "-latexCommand", driver.programs.get(0), "M.tla"));
        String log =
                Peers.run(folder, "tlatex", arguments.toArray(String[]::new)).output();
        switch (driver) {
            case PDFTEX -> {}
            case OLD_PDFTEX ->
                Peers.run(
                        folder,
                        "pdflatex",
                        "-jobname=M",
                        "\\ifdefined\\pdfgentounicode\\pdfgentounicode=0 \\fi\\input M");
            case DVIPDFM -> Peers.run(folder, "dvipdfm", "M.dvi");
            case DVIPS -> {
                Peers.run(folder, "dvips", "M.dvi", "-o", "M.ps");
                Peers.run(folder, "ps2pdf", "M.ps");
            }
        }
        if (!Files.exists(folder.resolve("M.pdf"))) {
            throw new AssertionError(this + " made no PDF:\n" + log);
        }
        return Files.readAllBytes(folder.resolve("M.pdf"));
    }

    @Override
    public String toString() {
        return (driver + " " + String.join(" ", options)).strip();
    }
}
