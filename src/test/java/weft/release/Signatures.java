package weft.release;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What a program can use of a class, as lines of text. */
final class Signatures {
    private Signatures() {}

    static List<String> of(Class<?> type) {
        Stream<String> supertypes = Arrays.stream(type.getGenericInterfaces())
                .map(each -> type.getName() + " implements " + each.getTypeName());
        Stream<String> fields = Arrays.stream(type.getDeclaredFields())
                .filter(each -> Modifier.isPublic(each.getModifiers()))
                .map(Field::toGenericString);
        Stream<String> methods = Stream.<Executable>concat(
                        Arrays.stream(type.getDeclaredMethods()), Arrays.stream(type.getDeclaredConstructors()))
                .filter(each -> Modifier.isPublic(each.getModifiers()) && !each.isSynthetic())
                .map(Executable::toGenericString);
        return Stream.concat(
                        Stream.of(type.toGenericString()),
                        Stream.of(supertypes, fields, methods)
                                .flatMap(lines -> lines)
                                .sorted())
                .toList();
    }
}
