package weft.load;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What decides which model some texts stand for.
 *
 * @param language the key of one, or null if each file is to tell
 * @param module the name or the number of the model to take from a document
 * @param hiddenIsI whether Aldebaran files spell the hidden action as {@code i}
 * @param allowsIo whether a model may write files and run commands
 */
public record LoadSettings(
        @Nullable String language,
        @Nullable String module,
        List<PortablePath> libraries,
        @Nullable PortablePath config,
        List<Addition> additions,
        boolean retranslates,
        Map<String, Integer> sizes,
        boolean hiddenIsI,
        boolean allowsIo)
        implements Serializable {

    /** A path that can be serialised, which it is by its name. */
    public record PortablePath(Path path) implements Serializable {
        private record Name(String text) implements Serializable {
            Object readResolve() {
                return new PortablePath(Path.of(text));
            }
        }

        Object writeReplace() {
            return new Name(path.toString());
        }
    }

    /** Something that the user adds to a model's configuration. Only a constant that is set has a name. */
    public record Addition(Kind kind, String name, String text) implements Serializable {
        public enum Kind {
            SET,
            SPEC,
            INVARIANT,
            PROPERTY,
            CONSTRAINT,
            POSTCONDITION
        }

        String flag() {
            return "--" + kind.name().toLowerCase(Locale.ROOT);
        }

        /** As on the command line. */
        @Override
        public String toString() {
            return flag() + " " + (kind == Kind.SET ? name + "=" : "") + text;
        }
    }

    boolean configures() {
        return config != null || !additions.isEmpty();
    }

    public Map<String, String> constants() {
        Map<String, String> constants = new LinkedHashMap<>();
        additions.stream()
                .filter(each -> each.kind == Addition.Kind.SET)
                .forEach(each -> constants.put(each.name, each.text));
        return constants;
    }

    /** With these constants and sizes, where the user has given none. */
    public LoadSettings orElse(Map<String, String> otherConstants, Map<String, Integer> otherSizes) {
        Map<String, String> missing = new LinkedHashMap<>(otherConstants);
        missing.keySet().removeAll(constants().keySet());
        List<Addition> all = new ArrayList<>(additions);
        missing.forEach((name, text) -> all.add(new Addition(Addition.Kind.SET, name, text)));
        return new LoadSettings(
                language,
                module,
                libraries,
                config,
                all,
                retranslates,
                sizes.isEmpty() ? otherSizes : sizes,
                hiddenIsI,
                allowsIo);
    }
}
