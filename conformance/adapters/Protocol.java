import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Serves an adapter to `geocoverage check`, over version 1 of its JSON-lines protocol. Leave this class as it is.
 *
 * <p>Numbers, texts, instants, arrays, collections, maps and records are sent as data. Anything else is sent as an
 * object, whose public methods the suite then calls. An argument becomes the type of its parameter: a number, a text,
 * an array, a record, a map, or an object that was sent before. A call whose arguments do not fit is declined.
 */
final class Protocol {
    /** Marks a public method without parameters that the suite reads as a property. */
    @Retention(RetentionPolicy.RUNTIME)
    @interface Property {}

    /** The errors that the suite knows by name. GeoAPI's exceptions have these names too. */
    private static final String KNOWN =
            "(PointOutsideCoverage|CannotEvaluate|MismatchedDimension|InvalidRange|InvalidGridGeometry|GridNotEditable)Exception";

    private static final ClassValue<Map<String, Method>> MEMBERS = new ClassValue<>() {
        @Override
        protected Map<String, Method> computeValue(Class<?> type) {
            Map<String, Method> members = new TreeMap<>();
            for (Method method : type.getMethods()) {
                if (method.getDeclaringClass() == Object.class || method.isBridge()) continue;
                if (Modifier.isStatic(method.getModifiers()) || !method.trySetAccessible()) continue;
                if (members.put(method.getName(), method) != null)
                    throw new IllegalStateException(type.getName() + " has two public methods " + method.getName() + ".");
            }
            return members;
        }
    };

    private final List<Object> objects = new ArrayList<>();
    private final Map<Class<?>, String> errors;
    private int lasting;
    private String text;
    private int at;

    private Protocol(Map<Class<?>, String> errors) {
        this.errors = errors;
    }

    static void serve(Map<String, ?> about) throws IOException {
        serve(about, Map.of());
    }

    /**
     * Answers requests until standard input ends.
     *
     * @param about the adapter's name, its factory or functions and, if you like, version, supports and classes
     * @param errors the suite's name for each of the library's exceptions, such as "PointOutsideCoverageError"
     */
    static void serve(Map<String, ?> about, Map<Class<?>, String> errors) throws IOException {
        // What the library prints goes to standard error, where it cannot be taken for a reply.
        PrintStream replies = System.out;
        System.setOut(System.err);
        Protocol protocol = new Protocol(errors);
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line; (line = requests.readLine()) != null; replies.flush())
            replies.writeBytes(protocol.reply(line, about).getBytes(StandardCharsets.US_ASCII));
    }

    private String reply(String line, Map<String, ?> about) {
        text = line;
        at = 0;
        Map<?, ?> request = (Map<?, ?>) read();
        StringBuilder out = new StringBuilder("{\"id\":" + ((Number) request.get("id")).longValue());
        int start = out.length();
        try {
            write(answer(request, about), out.append(",\"result\":"));
            if (request.get("op").equals("hello")) lasting = objects.size();
        } catch (Exception failure) {
            Throwable error = failure instanceof InvocationTargetException ? failure.getCause() : failure;
            String name = nameOf(error);
            out.setLength(start);
            write(Map.of("name", name, "message", error.getMessage() == null ? name : error.getMessage()), out.append(",\"error\":"));
        }
        return out.append("}\n").toString();
    }

    private String nameOf(Throwable error) {
        for (Class<?> type = error.getClass(); type != null; type = type.getSuperclass()) {
            if (errors.containsKey(type)) return errors.get(type);
            if (type == UnsupportedOperationException.class) return "NotImplementedError";
            if (type.getSimpleName().matches(KNOWN)) return type.getSimpleName().replace("Exception", "Error");
        }
        return error.getClass().getSimpleName();
    }

    private Object answer(Map<?, ?> request, Map<String, ?> about) throws ReflectiveOperationException {
        if (request.get("op").equals("hello")) {
            Map<String, Object> greeting = new LinkedHashMap<>(about);
            greeting.put("protocol", 1);
            return greeting;
        }
        if (request.get("op").equals("release")) {
            objects.subList(lasting, objects.size()).clear();
            return null;
        }
        Object target = objects.get(((Number) request.get("object")).intValue());
        Method method = MEMBERS.get(target.getClass()).get(request.get("name"));
        if (method == null) throw new NoSuchMethodException("There is no public method " + request.get("name") + ".");
        List<?> given = request.get("args") instanceof List<?> list ? list : List.of();
        Class<?>[] types = method.getParameterTypes();
        if (method.isVarArgs() && types.length == 1) given = List.of(given);
        if (given.size() > types.length)
            throw new UnsupportedOperationException(method.getName() + " takes no argument number " + given.size() + ".");
        Object[] args = new Object[types.length];
        for (int i = 0; i < args.length; i++) args[i] = convert(i < given.size() ? given.get(i) : null, types[i]);
        return method.invoke(target, args);
    }

    /** A value of a request as the given type. A member that a record lacks is left out, and one that the value lacks is null. */
    static <T> T as(Class<T> type, Object value) {
        try {
            return type.cast(convert(value, type));
        } catch (ReflectiveOperationException error) {
            throw new IllegalArgumentException(error);
        }
    }

    private static Object convert(Object value, Class<?> type) throws ReflectiveOperationException {
        if (value == null ? !type.isPrimitive() : type.isInstance(value)) return value;
        if (value instanceof Boolean && type == boolean.class) return value;
        if (value instanceof Double number) {
            if (type == double.class) return number;
            if (type == float.class || type == Float.class) return number.floatValue();
            if ((type == int.class || type == Integer.class) && number == number.intValue()) return number.intValue();
            if ((type == long.class || type == Long.class) && number == number.longValue()) return number.longValue();
        }
        if (value instanceof List<?> list && type.isArray()) {
            Object array = Array.newInstance(type.getComponentType(), list.size());
            for (int i = 0; i < list.size(); i++) Array.set(array, i, convert(list.get(i), type.getComponentType()));
            return array;
        }
        if (value instanceof Map<?, ?> map && type.isRecord()) {
            RecordComponent[] parts = type.getRecordComponents();
            Class<?>[] types = Arrays.stream(parts).map(RecordComponent::getType).toArray(Class<?>[]::new);
            Object[] args = new Object[parts.length];
            for (int i = 0; i < args.length; i++) args[i] = convert(map.get(parts[i].getName()), types[i]);
            Constructor<?> constructor = type.getDeclaredConstructor(types);
            constructor.setAccessible(true);
            return constructor.newInstance(args);
        }
        String shown = value instanceof Map ? "an object" : value instanceof List ? "a list" : String.valueOf(value);
        throw new UnsupportedOperationException("The adapter takes " + type.getSimpleName() + ", and not " + shown + ".");
    }

    private void write(Object value, StringBuilder out) {
        if (value instanceof Double || value instanceof Float) {
            double number = ((Number) value).doubleValue();
            if (Double.isFinite(number)) out.append(number);
            else write(Map.of("$number", String.valueOf(number)), out);
        } else if (value == null || value instanceof Number || value instanceof Boolean) {
            out.append(value);
        } else if (value instanceof CharSequence string) {
            out.append('"');
            for (char c : string.toString().toCharArray()) {
                if (c < ' ' || c > '~' || c == '"' || c == '\\') out.append(String.format("\\u%04x", (int) c));
                else out.append(c);
            }
            out.append('"');
        } else if (value instanceof byte[] bytes) {
            write(Map.of("$bytes", Base64.getEncoder().encodeToString(bytes)), out);
        } else if (value instanceof Instant instant) {
            write(Map.of("$date", instant.toString()), out);
        } else if (value instanceof Collection<?> collection) {
            write(collection.toArray(), out);
        } else if (value.getClass().isArray()) {
            out.append('[');
            for (int i = 0, length = Array.getLength(value); i < length; i++)
                write(Array.get(value, i), i == 0 ? out : out.append(','));
            out.append(']');
        } else if (value instanceof Map<?, ?> map) {
            String separator = "";
            out.append('{');
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                write(entry.getKey().toString(), out.append(separator));
                write(entry.getValue(), out.append(':'));
                separator = ",";
            }
            out.append('}');
        } else {
            write(value instanceof Record ? partsOf(value) : handleOf(value), out);
        }
    }

    private static Map<String, Object> partsOf(Object record) {
        Map<String, Object> parts = new LinkedHashMap<>();
        for (RecordComponent part : record.getClass().getRecordComponents()) {
            try {
                part.getAccessor().setAccessible(true);
                Object value = part.getAccessor().invoke(record);
                if (value != null) parts.put(part.getName(), value);
            } catch (ReflectiveOperationException error) {
                throw new IllegalStateException(error);
            }
        }
        return parts;
    }

    private Map<String, Object> handleOf(Object object) {
        List<String> methods = new ArrayList<>();
        List<String> properties = new ArrayList<>();
        MEMBERS.get(object.getClass())
                .forEach((name, method) -> (method.isAnnotationPresent(Property.class) ? properties : methods).add(name));
        objects.add(object);
        return Map.of("$object", objects.size() - 1, "methods", methods, "properties", properties);
    }

    /** The next value of a request, which is well-formed JSON. */
    private Object read() {
        char first = peek();
        if (first == '"') return readText();
        if (first == '[') {
            List<Object> list = new ArrayList<>();
            for (at++; peek() != ']'; ) list.add(read());
            at++;
            return list;
        }
        if (first == '{') {
            Map<String, Object> map = new LinkedHashMap<>();
            for (at++; peek() != '}'; ) map.put(readText(), read());
            at++;
            if (map.get("$number") instanceof String number) return Double.valueOf(number);
            if (map.get("$bytes") instanceof String bytes) return Base64.getDecoder().decode(bytes);
            if (map.get("$date") instanceof String date) return Instant.parse(date);
            return map.get("$object") instanceof Double id ? objects.get(id.intValue()) : map;
        }
        int start = at;
        while (",]} ".indexOf(text.charAt(at)) < 0) at++;
        if (first == 'n') return null;
        if (first == 't' || first == 'f') return first == 't';
        return Double.valueOf(text.substring(start, at));
    }

    private char peek() {
        while (",: \t".indexOf(text.charAt(at)) >= 0) at++;
        return text.charAt(at);
    }

    private String readText() {
        StringBuilder string = new StringBuilder();
        for (at++; text.charAt(at) != '"'; at++) {
            char c = text.charAt(at);
            if (c != '\\') string.append(c);
            else if (text.charAt(++at) != 'u') string.append("\"\\/\b\f\n\r\t".charAt("\"\\/bfnrt".indexOf(text.charAt(at))));
            else string.append((char) Integer.parseInt(text, at + 1, (at += 4) + 1, 16));
        }
        at++;
        return string.toString();
    }
}
