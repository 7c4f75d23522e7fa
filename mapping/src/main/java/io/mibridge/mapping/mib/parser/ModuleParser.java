package io.mibridge.mapping.mib.parser;

import io.mibridge.mapping.mib.parser.Comments.Layout;
import io.mibridge.mapping.mib.parser.ParsedModule.Import;
import io.mibridge.mapping.mib.parser.ParsedModule.Node;
import io.mibridge.mapping.mib.parser.ParsedModule.TypeDefinition;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads one module. It first finds where each definition starts and then reads each alone, so a
 * fault never spreads to the next.
 */
public final class ModuleParser {
  private static final Pattern DATE =
      Pattern.compile("\\s*(\\d\\d)??(\\d\\d)(\\d\\d)(\\d\\d)\\d{4}(?!\\d)");
  private static final Pattern JOINED_IMPORTS = Pattern.compile(" +IMPORTS\\b");

  private final Warnings warnings;
  private final Map<String, Import> imports = new LinkedHashMap<>();
  private final Map<String, TypeDefinition> types = new LinkedHashMap<>();
  private final List<Node> nodes = new ArrayList<>();
  private String revision = "";

  private ModuleParser(Warnings warnings) {
    this.warnings = warnings;
  }

  /** Null, with a warning, if the module is past a limit. */
  public static @Nullable ParsedModule parse(ModuleText module, Warnings warnings) {
    Layout layout = Layout.INTACT;
    String body = module.body();
    if (PageBreaks.areIn(body)) {
      boolean reflowed = JOINED_IMPORTS.matcher(body).lookingAt();
      layout = reflowed ? Layout.REFLOWED : Layout.PAGED;
      body = PageBreaks.remove(body, reflowed);
    }
    ModuleParser parser = new ModuleParser(warnings);
    try {
      parser.body(Lexer.read(body, module.firstLine(), layout, warnings));
    } catch (SyntaxError e) {
      warnings.add(e.line(), module.name() + " is refused: " + e.getMessage());
      return null;
    }
    return new ParsedModule(
        module.name(), parser.revision, parser.imports, parser.types, parser.nodes);
  }

  private void body(List<Token> tokens) {
    Cursor in = new Cursor(tokens);
    int strayLine = 0;
    while (in.hasMore()) {
      if (in.take("IMPORTS")) {
        imports(in);
      } else if (in.take("EXPORTS")) {
        while (!endsList(in)) {
          in.next();
        }
      } else if (startsDefinition(in)) {
        int start = in.position();
        in.next();
        in.next();
        while (in.hasMore() && !startsDefinition(in) && !in.peek().is("IMPORTS")) {
          in.next();
        }
        definition(new Cursor(tokens.subList(start, in.position())));
      } else {
        Token stray = in.next();
        if (stray.isWord() && stray.line() != strayLine) {
          strayLine = stray.line();
          warnings.add(stray.line(), "ignored " + stray.describe() + " outside any definition");
        }
      }
    }
  }

  private void imports(Cursor in) {
    List<Token> names = new ArrayList<>();
    while (!endsList(in)) {
      Token token = in.next();
      if (token.is("FROM") && in.peek().isWord()) {
        Import source = new Import(in.next().text(), token.line());
        names.forEach(name -> imports.putIfAbsent(name.text(), source));
        names.clear();
      } else if (token.isWord()) {
        names.add(token);
      }
    }
  }

  /** Semicolons are often missing or too many, so IMPORTS runs up to the first definition. */
  private static boolean endsList(Cursor in) {
    boolean macroInList =
        Keywords.MACROS.contains(in.peek(1).text())
            && !Keywords.CLAUSES.contains(in.peek(2).text())
            && !in.peek(2).is("::=");
    return !in.hasMore() || in.peek().is("IMPORTS") || (startsDefinition(in) && !macroInList);
  }

  private static boolean startsDefinition(Cursor in) {
    Token name = in.peek();
    if (!name.isWord() || Keywords.CLAUSES.contains(name.text())) {
      return false;
    }
    Token second = in.peek(1);
    if (second.is("::=")) {
      Token third = in.peek(2);
      // An OID assignment may lack its OBJECT IDENTIFIER.
      return third.is("{")
          ? in.peek(-1).is("}")
          : (third.isWord() || third.is("["))
              && !in.peek(-1).is("OBJECT")
              && !in.peek(-1).is("STATUS");
    }
    return (second.isWord() && Keywords.MACROS.contains(second.text()))
        || (second.is("OBJECT") && in.peek(2).is("IDENTIFIER") && in.peek(3).is("::="))
        || (in.peek(-1).is("}") && startsMisspelt(in));
  }

  /** Right after another definition, a name is enough if what follows it is nearly right. */
  private static boolean startsMisspelt(Cursor in) {
    return in.peek(1).is("SYNTAX")
        || (in.peek(1).text().startsWith("OBJECT")
            && (in.peek(2).is("::=") || in.peek(3).is("::=")));
  }

  private void definition(Cursor in) {
    Token name = in.peek();
    try {
      if (in.peek(1).is("::=") && !in.peek(2).is("{")) {
        type(in);
      } else {
        if (in.peek(1).is("MODULE-IDENTITY") && revision.isEmpty()) {
          revision = revision(in);
        }
        nodes.add(NodeParser.read(in, warnings));
      }
    } catch (SyntaxError e) {
      warnings.add(e.line(), name.text() + " is left out: " + e.getMessage());
      return;
    }
    for (; in.hasMore(); in.next()) {
      if (in.peek().is("::=")) {
        warnings.add(in.peek().line(), "a definition after " + name.text() + " cannot be read");
        return;
      }
    }
  }

  private void type(Cursor in) {
    Token name = in.next();
    in.next();
    String hint = "";
    if (in.take("TEXTUAL-CONVENTION") || in.atClause()) {
      while (!in.take("SYNTAX")) {
        if (!in.hasMore()) {
          throw in.expected("SYNTAX");
        }
        if (in.next().is("DISPLAY-HINT") && in.peek().type() == Token.Type.STRING) {
          hint = in.next().text();
        }
      }
    }
    TypeDefinition type =
        new TypeDefinition(name.text(), name.line(), hint, TypeParser.read(in, warnings));
    if (types.putIfAbsent(name.text(), type) != null) {
      warnings.add(name.line(), "the type " + name.text() + " is defined twice; the first is used");
    }
  }

  private static String revision(Cursor in) {
    for (int i = 0; in.peek(i).type() != Token.Type.END; i++) {
      if (in.peek(i).is("LAST-UPDATED")) {
        Matcher date = DATE.matcher(in.peek(i + 1).text());
        if (date.lookingAt()) {
          // RFC 2578 says 19YY, but no module is older than SNMP.
          String guess = date.group(2).compareTo("88") < 0 ? "20" : "19";
          String century = date.group(1) == null ? guess : date.group(1);
          return century + date.group(2) + "-" + date.group(3) + "-" + date.group(4);
        }
      }
    }
    return "";
  }
}
