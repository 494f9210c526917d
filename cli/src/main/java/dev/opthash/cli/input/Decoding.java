package dev.opthash.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns raw bytes into UTF-8, by what their first bytes say about compression and encoding. */
final class Decoding {
  private static final int HEAD_BYTES = 128;

  /** A tar archive has "ustar" here, after a file's name that is padded with zero bytes. */
  private static final int TAR_MAGIC_OFFSET = 257;

  private static final String TAR_MAGIC = "ustar";
  private static final int TAR_HEAD_BYTES = TAR_MAGIC_OFFSET + TAR_MAGIC.length();

  private Decoding() {}

  static InputStream toUtf8(Source source, @Nullable Charset declared, Consumer<String> notes) {
    try {
      PushbackInputStream in = new PushbackInputStream(source, TAR_HEAD_BYTES);
      String head = peek(in, HEAD_BYTES);
      // These two bytes start every gzip file.
      if (head.startsWith("\037\213")) {
        String warning =
            "Warning: "
                + source.name()
                + ": more follows its gzip data, and was not read; give the parts as separate"
                + " files.";
        in = new PushbackInputStream(new Gzip(in, () -> notes.accept(warning)), TAR_HEAD_BYTES);
        head = peek(in, HEAD_BYTES);
      } else if (isZstd(head)) {
        in = new PushbackInputStream(Zstd.open(in), TAR_HEAD_BYTES);
        head = peek(in, HEAD_BYTES);
      }
      // A slow pipe of text should not have to wait for the longer head.
      String advice = adviceForBinary(head.indexOf(0) < 0 ? head : peek(in, TAR_HEAD_BYTES));
      if (advice != null) {
        throw new InputException(source.name() + ": " + advice);
      }
      Charset charset = charset(head, declared);
      return charset.equals(UTF_8) ? in : new Transcoder(in, charset);
    } catch (IOException e) {
      throw InputException.unreadable(source.name(), e);
    }
  }

  /** A frame of data, or one to be skipped, with which pzstd starts its files. */
  private static boolean isZstd(String head) {
    return head.startsWith("(\265/\375")
        || (head.startsWith("*M\030", 1) && head.charAt(0) >> 4 == 5);
  }

  /** The first bytes, which stay unread, as a string with one character for each byte. */
  private static String peek(PushbackInputStream in, int length) throws IOException {
    byte[] head = in.readNBytes(length);
    in.unread(head);
    return new String(head, ISO_8859_1);
  }

  /** Recognises zip, old Excel, tar, xz and bzip2 files, in that order, by their first bytes. */
  private static @Nullable String adviceForBinary(String head) {
    if (head.startsWith("PK\3\4") || head.startsWith("\320\317\021\340")) {
      return "is a spreadsheet or zip archive, not text; save it as CSV or unpack it";
    }
    if (head.startsWith(TAR_MAGIC, TAR_MAGIC_OFFSET)) {
      return "is a tar archive, not text; unpack it, or pipe its files in with 'tar -xOf' and give"
          + " - as the file";
    }
    if (head.startsWith("\3757zXZ") || (head.startsWith("BZh") && head.startsWith("1AY&SY", 4))) {
      return "is compressed, but not with gzip or zstd; unpack it, or pipe it in and give - as the"
          + " file";
    }
    return null;
  }

  /**
   * The encoding. A byte-order mark of UTF-8, UTF-32 or UTF-16 overrides {@code --encoding}, so
   * that a command can read marked files together with others that need the flag.
   */
  private static Charset charset(String head, @Nullable Charset declared) {
    if (head.startsWith("\357\273\277")) {
      return UTF_8;
    }
    if (head.startsWith("\377\376\0\0") || head.startsWith("\0\0\376\377")) {
      return Charset.forName("UTF-32");
    }
    if (head.startsWith("\377\376") || head.startsWith("\376\377")) {
      return UTF_16;
    }
    if (declared != null && !declared.equals(UTF_16)) {
      return declared;
    }
    // Unmarked UTF-16 shows as a zero in one half of most byte pairs.
    int[] zeros = new int[2];
    for (int i = head.indexOf(0); i >= 0; i = head.indexOf(0, i + 1)) {
      zeros[i % 2]++;
    }
    boolean looksLikeUtf16 = Math.abs(zeros[0] - zeros[1]) > head.length() / 4;
    if (declared == null && !looksLikeUtf16) {
      return UTF_8;
    }
    return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
  }
}
