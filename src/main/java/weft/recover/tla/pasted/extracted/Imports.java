package weft.recover.tla.pasted.extracted;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import weft.lang.tla.library.ModuleFiles;
import weft.lang.tla.syntax.Ast;
import weft.lang.tla.syntax.Unit;
import weft.recover.Recovery;
import weft.recover.tla.pasted.grammar.Vocabulary;
import weft.source.Span;

/** The names that other modules give to one that extends or instantiates them. */
final class Imports {
    private static final Pattern FIELD = Pattern.compile("(?<=[.\"])\\w++|\\b\\w++(?=\\s*+(?:\\|->|↦|:))");

    private final ModuleFiles files;
    private final Span place;
    private final Map<String, Optional<Map<String, Vocabulary.Kind>>> known = new HashMap<>();

    /** The fields of those modules that have an underscore which leaves no trace, by the names that they would be read as. */
    private final Map<String, String> misreadFields = new HashMap<>();

    /** Any place in the importing text will do. */
    Imports(ModuleFiles files, Span place) {
        this.files = files;
        this.place = place;
    }

    /** Empty if there is no such module. */
    Optional<Map<String, Vocabulary.Kind>> of(String module) {
        if (!known.containsKey(module)) {
            // This ends a cycle, which the check of the module reports.
            known.put(module, Optional.empty());
            known.put(module, Recovery.unlessRefused(() -> read(new Ast.Name(module, 0, place))));
        }
        return Objects.requireNonNull(known.get(module));
    }

    /** Another field, in a module that has been read, which looks like this one in extracted text. */
    Optional<String> fieldLike(String field) {
        return Optional.ofNullable(misreadFields.get(field));
    }

    private void noteFields(String text) {
        FIELD.matcher(text).results().map(MatchResult::group).forEach(field -> {
            String read = Names.joined(field.replace('_', ' '));
            if (!read.equals(field)) {
                misreadFields.put(read, field);
            }
        });
    }

    private Map<String, Vocabulary.Kind> read(Ast.Name module) {
        Map<String, Vocabulary.Kind> names = new HashMap<>();
        Map<String, List<Integer>> standard = files.standard(module);
        if (standard != null) {
            standard.forEach((name, signature) -> names.put(name, kind(signature.size(), Vocabulary.Kind.CONSTANT)));
            return names;
        }
        Unit.Module text = files.find(module);
        noteFields(text.span().source().text());
        text.extended().forEach(base -> of(base.text()).ifPresent(names::putAll));
        for (Unit unit : text.units()) {
            if (unit instanceof Unit.Declaration each && each.kind() != Unit.Kind.RECURSIVE) {
                Vocabulary.Kind plain =
                        each.kind() == Unit.Kind.CONSTANT ? Vocabulary.Kind.CONSTANT : Vocabulary.Kind.VALUE;
                each.names().forEach(name -> names.put(name.text(), kind(name.arity(), plain)));
            } else if (unit instanceof Unit.Definition each && !each.isLocal()) {
                names.put(each.id(), kind(each.parameters().size(), Vocabulary.Kind.VALUE));
            } else if (unit instanceof Unit.Fact each && each.name() != null) {
                names.put(each.name().text(), Vocabulary.Kind.VALUE);
            } else if (unit instanceof Unit.Instance each) {
                // It is read in any case, as its records can get here without its names.
                Optional<Map<String, Vocabulary.Kind>> given = of(each.module().text());
                if (each.name() == null && !each.isLocal()) {
                    given.ifPresent(names::putAll);
                } else if (each.name() != null && !each.isLocal()) {
                    names.put(each.name().text(), kind(each.parameters().size(), Vocabulary.Kind.VALUE));
                }
            }
        }
        return names;
    }

    private static Vocabulary.Kind kind(int arity, Vocabulary.Kind plain) {
        return arity > 0 ? Vocabulary.Kind.OPERATOR : plain;
    }
}
