package io.mibridge.mapping.mib;

import io.mibridge.mapping.mib.CompiledModule.IndexReference;
import io.mibridge.mapping.mib.CompiledModule.Reference;
import io.mibridge.mapping.mib.Resolutions.Failure;
import io.mibridge.mapping.mib.parser.ParsedModule;
import io.mibridge.mapping.mib.parser.ParsedModule.Arc;
import io.mibridge.mapping.mib.parser.ParsedModule.Index;
import io.mibridge.mapping.mib.parser.ParsedModule.Node;
import io.mibridge.mapping.mib.parser.ParsedModule.TypeDefinition;
import io.mibridge.mapping.mib.parser.ParsedModule.WrittenType;
import io.mibridge.mapping.mib.parser.Warnings;
import io.mibridge.mapping.smi.Oid;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Resolves the names of a module that was read from a file. */
final class SourceScope implements Scope {

  /** A name as its owner spells it. */
  private record Target(Scope scope, String name) {}

  private final ParsedModule module;
  private final Warnings warnings;
  private final LocalNames names;
  private final Imports imports;
  private final Resolutions<Oid> oids;
  private final Resolutions<Syntax> syntaxes;
  private final Resolutions<List<IndexReference>> indexes;
  private @Nullable CompiledModule compiled;

  SourceScope(ParsedModule module, Library library, Warnings warnings) {
    this.module = module;
    this.warnings = warnings;
    this.names = new LocalNames(module);
    this.imports = new Imports(module, library, warnings);
    this.oids = new Resolutions<>(library.depth());
    this.syntaxes = new Resolutions<>(library.depth());
    this.indexes = new Resolutions<>(library.depth());
  }

  @Override
  public String moduleName() {
    return module.name();
  }

  @Override
  public boolean definesType(String name) {
    return module.types().containsKey(name);
  }

  @Override
  public boolean definesObject(String name) {
    return names.node(name, 0) != null;
  }

  @Override
  public @Nullable String importsFrom(String name) {
    ParsedModule.Import source = module.imports().get(name);
    return source == null ? null : source.module();
  }

  @Override
  public @Nullable Syntax type(String name) {
    TypeDefinition type = module.types().get(name);
    if (type == null || isStructure(type.type())) {
      return null;
    }
    return syntaxes.get(
        type,
        () -> Types.named(resolve(type.type(), type.line()), name, type.displayHint()),
        why -> warnings.add(type.line(), "the type " + name + " is left out: " + why));
  }

  @Override
  public @Nullable Oid oid(String name) {
    Node node = names.node(name, 0);
    return node == null ? null : oid(node);
  }

  @Override
  public @Nullable Syntax syntax(String name) {
    Node node = names.object(name);
    return node == null ? null : syntax(node);
  }

  @Override
  public List<IndexReference> index(String name) {
    Node node = names.object(name);
    return node == null ? List.of() : index(node);
  }

  @Override
  public CompiledModule compiled() {
    if (compiled == null) {
      imports.reportMissingModules();
      compiled = new ModuleCompiler(module, this, warnings).compile(names.nodes());
    }
    return compiled;
  }

  /** Whether any of the module's objects compile or, if it has none, any of its types. */
  boolean isOfUse() {
    return !compiled().definitions().isEmpty()
        || (module.nodes().isEmpty() && !compiled().types().isEmpty());
  }

  /** Whether there is nothing in it to compile, as in a module of macros. */
  boolean isBlank() {
    return module.nodes().isEmpty()
        && module.types().values().stream().allMatch(t -> isStructure(t.type()));
  }

  @Nullable Oid oid(Node node) {
    return oids.get(
        node,
        () -> resolveOid(node),
        why -> warnings.add(node.line(), node.name() + " is left out: " + why));
  }

  /** Null also for a table or a row. */
  @Nullable Syntax syntax(Node node) {
    WrittenType type = node.type();
    if (type == null || isStructure(type)) {
      return null;
    }
    return syntaxes.get(
        node,
        () -> resolve(type, node.line()),
        why -> warnings.add(node.line(), node.name() + " is not served: " + why));
  }

  List<IndexReference> index(Node row) {
    if (row.index().isEmpty() && row.augments() == null) {
      return List.of();
    }
    List<IndexReference> index =
        indexes.get(
            row,
            () -> resolveIndex(row),
            why ->
                warnings.add(row.line(), "the table of " + row.name() + " is not served: " + why));
    return Objects.requireNonNullElse(index, List.of());
  }

  boolean isStructure(WrittenType type) {
    TypeDefinition named = module.types().get(type.name());
    String name =
        named == null || Types.base(type.name()) != null ? type.name() : named.type().name();
    return name.equals(WrittenType.ROW) || name.equals(WrittenType.TABLE) || name.equals("CHOICE");
  }

  /** The object that a name means here. */
  Reference reference(String name, int line) {
    Target target = object(name, line);
    return new Reference(target.scope().moduleName(), target.name());
  }

  Oid oidOf(String name, int line) {
    if (!definesObject(name) && LocalNames.ROOTS.containsKey(name)) {
      return LocalNames.ROOTS.get(name);
    }
    Target target = object(name, line);
    Node local = target.scope() == this ? names.node(target.name(), line) : null;
    Oid oid = local != null ? oid(local) : target.scope().oid(target.name());
    if (oid != null) {
      return oid;
    }
    if (local == null) {
      throw new Failure(name + " has no OID in " + target.scope().moduleName());
    }
    throw oids.isResolving(local)
        ? new Failure("its OID leads back to " + name)
        : Failure.following(name + " has no OID");
  }

  private Oid resolveOid(Node node) {
    Oid oid = Oid.EMPTY;
    for (Arc arc : node.oid()) {
      String name = arc.name();
      Long number = arc.number();
      // In { enterprises(1) 9 } the name is the parent, and its number only a reminder.
      boolean reminder =
          oid.length() == 0 && name != null && number != null && isOtherObject(name, node);
      if (number != null && !reminder) {
        oid = oid.append(number);
      } else {
        Oid named = oidOf(Objects.requireNonNull(name), node.line());
        if (!named.startsWith(oid)) {
          throw new Failure(name + " stands where its OID needs a number");
        }
        oid = named;
      }
    }
    if (oid.length() > Oid.MAX_LENGTH) {
      throw new Failure("its OID is longer than the limit of " + Oid.MAX_LENGTH + " arcs");
    }
    return oid;
  }

  private boolean isOtherObject(String name, Node node) {
    return !LocalNames.ROOTS.containsKey(name)
        && !name.equals(node.name())
        && (definesObject(name) || imports.ofObject(name, node.line()) != null);
  }

  private Syntax resolve(WrittenType written, int line) {
    return Types.refined(typeNamed(written.name(), line), written);
  }

  private Syntax typeNamed(String name, int line) {
    Syntax syntax = Types.base(name);
    if (syntax != null) {
      return syntax;
    }
    Scope owner = definesType(name) ? this : imports.ofType(name, line);
    if (owner == null) {
      String meant = names.typeIgnoringCase(name);
      meant = meant != null ? meant : Types.misspelt(name);
      if (meant == null) {
        throw new Failure(imports.whyMissing(name));
      }
      warnings.add(line, "there is no type " + name + "; using " + meant);
      return typeNamed(meant, line);
    }
    syntax = owner.type(name);
    if (syntax == null) {
      throw new Failure("the type " + name + " cannot be resolved");
    }
    return syntax;
  }

  private List<IndexReference> resolveIndex(Node row) {
    String augments = row.augments();
    if (augments != null && row.index().isEmpty()) {
      return indexOfRow(object(augments, row.line()));
    }
    List<IndexReference> parts = new ArrayList<>();
    for (Index part : row.index()) {
      String name = part.name();
      if (Types.base(name) != null || (!definesObject(name) && isType(name, row.line()))) {
        Reference unnamed = new Reference(module.name(), row.name() + "Index" + (parts.size() + 1));
        parts.add(new IndexReference(unnamed, part.implied(), typeNamed(name, row.line())));
        continue;
      }
      Target target = object(name, row.line());
      Syntax syntax = target.scope().syntax(target.name());
      if (syntax != null) {
        parts.add(new IndexReference(reference(name, row.line()), part.implied(), syntax));
      } else {
        // Some write a row in INDEX where they mean AUGMENTS.
        parts.addAll(indexOfRow(target));
      }
      if (parts.size() > Oid.MAX_LENGTH) {
        throw new Failure("its index is longer than the limit of " + Oid.MAX_LENGTH + " arcs");
      }
    }
    return List.copyOf(parts);
  }

  private boolean isType(String name, int line) {
    return Character.isUpperCase(name.charAt(0))
        && names.objectIgnoringCase(name) == null
        && (definesType(name) || imports.ofType(name, line) != null);
  }

  private static List<IndexReference> indexOfRow(Target row) {
    List<IndexReference> index = row.scope().index(row.name());
    if (index.isEmpty()) {
      throw new Failure("its index depends on " + row.name() + ", which cannot be resolved");
    }
    return index;
  }

  private Target object(String name, int line) {
    Scope owner = definesObject(name) ? this : imports.ofObject(name, line);
    if (owner != null) {
      return new Target(owner, name);
    }
    String meant = names.objectIgnoringCase(name);
    if (meant == null) {
      throw new Failure(imports.whyMissing(name));
    }
    warnings.add(line, "there is no object " + name + "; using " + meant);
    return new Target(this, meant);
  }
}
