import java.io.IOException;
import java.util.Map;

/** Gives back what it is given, for the tests of the server in Java. */
class Echo {
    static class Box {
        private Object content;

        @Protocol.Property
        public Object content() {
            return content;
        }

        public Object open() {
            return content;
        }
    }

    record Cell(int[] at, String name) {}

    public Object echo(Object value) {
        return value;
    }

    public Cell typed(Cell cell) {
        return cell;
    }

    public int sizeOfGeoTiff(byte[] content) {
        return content.length;
    }

    public Box box(Object content) {
        Box box = new Box();
        box.content = content;
        return box;
    }

    public Object unbox(Box box) {
        return box.content;
    }

    public int shout(String text) {
        System.out.println(text);
        return 1;
    }

    public void decline(String words) {
        throw new UnsupportedOperationException(words);
    }

    public int parse(String text) {
        return Integer.parseInt(text);
    }

    public static void main(String[] args) throws IOException {
        Protocol.serve(Map.of("name", "echo", "functions", new Echo()), Map.of(IllegalArgumentException.class, "FormatError"));
    }
}
