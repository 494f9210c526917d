package dev.opthash.harness.internal.report;

import java.io.IOException;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.knowm.xchart.XYChart;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/**
 * Turns a plot into an SVG element for an HTML page. XChart paints on Batik's SVG canvas, since the
 * one that its own encoder needs is under the LGPL.
 */
final class Svg {
  /** Coordinates are in pixels, and two decimals keep small letters smooth. */
  private static final int DECIMALS = 2;

  private Svg() {}

  /**
   * @param id starts each id in the element, which must differ from those of the page's other
   *     charts
   */
  static String of(XYChart plot, String id) throws IOException {
    SVGGeneratorContext context = SVGGeneratorContext.createDefault(newDocument());
    context.setComment(null);
    context.setPrecision(DECIMALS);
    context.setIDGenerator(
        new SVGIDGenerator() {
          @Override
          public String generateID(String prefix) {
            return super.generateID(id + prefix);
          }
        });
    SVGGraphics2D canvas = new SVGGraphics2D(context, /* textAsShapes= */ false);
    plot.paint(canvas, plot.getWidth(), plot.getHeight());
    Element root = canvas.getRoot();
    joinLines(root);
    removeRepeats(root, List.of(), new HashSet<>());
    root.setAttribute("viewBox", "0 0 " + plot.getWidth() + " " + plot.getHeight());
    StringWriter file = new StringWriter();
    canvas.stream(root, file, /* useCss= */ false, /* escaped= */ false);
    // Inside HTML, the element needs no prologue and no namespaces.
    String text = file.toString();
    return text.substring(text.indexOf("<svg"))
        .replaceAll("\\sxmlns(:xlink)?=\"[^\"]*\"| id=\"genericDefs\"", "")
        .replaceAll("\\s+", " ");
  }

  /**
   * XChart draws each segment of a series alone. As one path they take a tenth of the bytes, and a
   * pattern of dashes runs on across them.
   */
  private static void joinLines(Element parent) {
    Node next = parent.getFirstChild();
    while (next instanceof Element first) {
      if (!first.getTagName().equals("line")) {
        joinLines(first);
        next = first.getNextSibling();
        continue;
      }
      Element path = parent.getOwnerDocument().createElementNS(first.getNamespaceURI(), "path");
      Map<String, String> style = styleOf(first);
      style.forEach(path::setAttribute);
      parent.insertBefore(path, first);
      StringBuilder commands = new StringBuilder();
      String end = "";
      while (next instanceof Element line
          && line.getTagName().equals("line")
          && styleOf(line).equals(style)) {
        String start = line.getAttribute("x1") + " " + line.getAttribute("y1");
        if (!start.equals(end)) {
          commands.append('M').append(start);
        }
        end = line.getAttribute("x2") + " " + line.getAttribute("y2");
        commands.append('L').append(end);
        next = line.getNextSibling();
        parent.removeChild(line);
      }
      path.setAttribute("d", commands.toString());
    }
  }

  /** XChart draws each label of a logarithmic axis dozens of times, all in one place. */
  private static void removeRepeats(Element element, List<Object> groups, Set<Object> drawn) {
    List<Object> description = List.of(groups, element.getTagName(), attributesOf(element));
    if (!element.hasChildNodes()) {
      if (element.hasAttribute("d") && !drawn.add(description)) {
        element.getParentNode().removeChild(element);
      }
      return;
    }
    for (Node next = element.getFirstChild(); next instanceof Element child; ) {
      next = child.getNextSibling();
      removeRepeats(child, description, drawn);
    }
    if (!element.hasChildNodes()) {
      element.getParentNode().removeChild(element);
    }
  }

  /** All attributes of a line but its ends. */
  private static Map<String, String> styleOf(Element line) {
    Map<String, String> style = attributesOf(line);
    style.keySet().removeAll(Set.of("x1", "y1", "x2", "y2"));
    return style;
  }

  private static Map<String, String> attributesOf(Element element) {
    Map<String, String> attributes = new HashMap<>();
    for (int at = 0; at < element.getAttributes().getLength(); at++) {
      Node attribute = element.getAttributes().item(at);
      attributes.put(attribute.getNodeName(), attribute.getNodeValue());
    }
    return attributes;
  }

  private static Document newDocument() throws IOException {
    try {
      return DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
    } catch (ParserConfigurationException noXml) {
      throw new IOException(noXml);
    }
  }
}
