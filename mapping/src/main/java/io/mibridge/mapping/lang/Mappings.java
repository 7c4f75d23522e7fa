package io.mibridge.mapping.lang;

import io.mibridge.mapping.expr.Profiles;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.notify.NotificationRule;
import io.mibridge.mapping.read.Source;
import io.mibridge.mapping.read.Tree;
import io.mibridge.mapping.schema.Model;
import io.mibridge.mapping.schema.Origin;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.text.InvalidInputException;
import io.mibridge.mapping.text.Problems;
import io.mibridge.mapping.text.YamlNode;
import io.mibridge.mapping.write.WriteRules;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All mapping files, compiled: the tree of origin {@code openconfig}, and the trap rules. */
public final class Mappings implements Tree {
  private final Map<SchemaNode, List<Source>> sources = new LinkedHashMap<>();
  private final Map<Oid, List<NotificationRule>> rules = new HashMap<>();
  private final Map<String, SchemaNode> tops;
  private final Map<String, Mapping> byName = new HashMap<>();
  private final List<Model> models;
  private final Profiles profiles;
  private final WriteRules writeRules;

  private Mappings(List<MappingFile> files, MibCatalog catalog) {
    Declarations declarations = new Declarations(files, catalog);
    ServedSchema schema = new ServedSchema();
    ExprCompiler exprs = new ExprCompiler(declarations);
    exprs.checkNamedValues();
    WriteCompiler writes = new WriteCompiler(declarations, exprs);
    files.forEach(writes::file);
    writeRules = writes.rules();
    Map<SchemaNode, Source> complete = new HashMap<>();
    IdentityHashMap<Source, YamlNode> written = new IdentityHashMap<>();
    List<Source> explicit = new ArrayList<>();
    for (Mapping mapping : Mapping.collect(files, declarations)) {
      byName.put(mapping.name(), mapping);
      Mistake.attempt(
          () -> {
            MappingCompiler compiler =
                new MappingCompiler(mapping, declarations, schema, exprs, writes);
            List<Source> compiled = compiler.compile();
            compiled.forEach(source -> written.put(source, mapping.node()));
            explicit.addAll(compiled);
            if (compiler.isComplete() && !compiled.isEmpty()) {
              complete.put(compiled.get(0).entry(), compiled.get(0));
            }
          });
    }
    explicit.forEach(source -> add(besideComplete(source, complete.get(source.entry()))));
    for (Source source : explicit) {
      implyAncestors(
          source, complete.keySet(), schema, Objects.requireNonNull(written.get(source)));
    }
    files.forEach(file -> addRules(file, declarations.names(file)));
    tops = schema.tops();
    models = schema.models();
    writes.finish();
    profiles = declarations.profiles();
  }

  /**
   * The built-in mappings, added to and overridden by those in {@code folders}.
   *
   * @throws InvalidInputException with every mistake in them
   */
  public static Mappings load(MibCatalog catalog, List<Path> folders) {
    Problems problems = new Problems();
    return compile(MappingFile.readAll(folders, problems), catalog, problems);
  }

  /** Compiles files whose nodes report to {@code problems}. */
  static Mappings compile(List<MappingFile> files, MibCatalog catalog, Problems problems) {
    Mappings mappings = new Mappings(files, catalog.forMappings());
    problems.throwIfAny();
    return mappings;
  }

  @Override
  public Origin origin() {
    return Origin.OPENCONFIG;
  }

  @Override
  public Collection<String> topNames() {
    return tops.keySet();
  }

  @Override
  public @Nullable SchemaNode top(String name) {
    return tops.get(name);
  }

  @Override
  public List<Source> sources(SchemaNode entry) {
    return sources.getOrDefault(entry, List.of());
  }

  @Override
  public List<Model> models() {
    return models;
  }

  /** How the files spell a source's leaf or key. */
  public List<Written> written(Source source, SchemaNode leaf) {
    Mapping mapping = byName.get(source.name());
    return mapping == null ? List.of() : Written.of(mapping, leaf);
  }

  public WriteRules writeRules() {
    return writeRules;
  }

  public Profiles profiles() {
    return profiles;
  }

  public List<NotificationRule> rules(Oid notification) {
    return rules.getOrDefault(notification, List.of());
  }

  public List<NotificationRule> rules() {
    return rules.values().stream().flatMap(List::stream).toList();
  }

  private void add(Source source) {
    sources.computeIfAbsent(source.entry(), entry -> new ArrayList<>()).add(source);
  }

  /**
   * Where one source gives every entry, no other is read just for the keys, unless it lists the
   * rows of another table, as a vendor's inventory does.
   */
  private static Source besideComplete(Source source, @Nullable Source complete) {
    if (complete == null
        || complete.name().equals(source.name())
        || (source.evidence().isEmpty() && !source.table().equals(complete.table()))) {
      return source;
    }
    return new Source(
        source.name(),
        source.entry(),
        source.table(),
        source.guard(),
        source.where(),
        source.keys(),
        Map.of(),
        source.leaves(),
        source.evidence(),
        source.traits());
  }

  /** An entry shows that the entries above it exist, so their key leaves are served too. */
  private void implyAncestors(
      Source source, Set<SchemaNode> complete, ServedSchema schema, YamlNode at) {
    for (SchemaNode list : source.entry().lineage()) {
      if (list.isList() && !list.equals(source.entry()) && !complete.contains(list)) {
        Set<Source.Trait> traits = EnumSet.of(Source.Trait.IMPLIED, Source.Trait.MERGES_ROWS);
        traits.addAll(source.traits());
        add(
            new Source(
                source.name(),
                list,
                source.table(),
                source.guard(),
                source.where(),
                source.keys(),
                KeyCopies.of(list, false, schema, at),
                Map.of(),
                source.evidence(),
                traits));
      }
    }
  }

  private void addRules(MappingFile file, ObjectNames names) {
    file.root()
        .path("notifications")
        .fields()
        .forEach(
            (name, node) ->
                Mistake.attempt(
                    () -> {
                      NotificationRule rule = NotificationCompiler.compile(name, node, names);
                      rules
                          .computeIfAbsent(rule.notification().oid(), oid -> new ArrayList<>())
                          .add(rule);
                    }));
  }
}
