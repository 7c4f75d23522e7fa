// Serves Leases and ConfigMaps from etcd with Kubernetes' own REST handlers, generic registry and
// storage layer, for the checks of cluster mode. It has no RBAC or admission.
package main

import (
	"flag"
	"log"
	"net/http"
	"os"
	"strings"
	"time"

	"github.com/emicklei/go-restful/v3"
	coordinationv1 "k8s.io/api/coordination/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/runtime/schema"
	"k8s.io/apimachinery/pkg/runtime/serializer"
	"k8s.io/apimachinery/pkg/util/managedfields"
	"k8s.io/apimachinery/pkg/util/sets"
	"k8s.io/apiserver/pkg/endpoints"
	"k8s.io/apiserver/pkg/endpoints/filters"
	"k8s.io/apiserver/pkg/endpoints/request"
	"k8s.io/apiserver/pkg/registry/generic"
	"k8s.io/apiserver/pkg/registry/generic/registry"
	"k8s.io/apiserver/pkg/registry/rest"
	"k8s.io/apiserver/pkg/storage/names"
	"k8s.io/apiserver/pkg/storage/storagebackend"
)

func main() {
	listen := flag.String("listen", "127.0.0.1:8080", "where to serve")
	secrets := flag.String("secrets", "", "a folder with tls.crt, tls.key and token; plain HTTP without")
	etcd := flag.String("etcd", "http://127.0.0.1:2379", "etcd's client URL")
	flag.Parse()

	container := restful.NewContainer()
	container.Router(restful.CurlyRouter{})
	serve(container, *etcd, "/apis", coordinationv1.SchemeGroupVersion, "leases",
		&coordinationv1.Lease{}, &coordinationv1.LeaseList{})
	serve(container, *etcd, "/api", corev1.SchemeGroupVersion, "configmaps",
		&corev1.ConfigMap{}, &corev1.ConfigMapList{})
	handler := filters.WithRequestInfo(container, &request.RequestInfoFactory{
		APIPrefixes:          sets.NewString("api", "apis"),
		GrouplessAPIPrefixes: sets.NewString("api"),
	})
	if *secrets == "" {
		log.Fatal(http.ListenAndServe(*listen, handler))
	}
	log.Fatal(http.ListenAndServeTLS(*listen, *secrets+"/tls.crt", *secrets+"/tls.key",
		requireToken(*secrets+"/token", handler)))
}

// requireToken reads the file for each request, so that a check can change the token.
func requireToken(file string, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		token, err := os.ReadFile(file)
		if err != nil || r.Header.Get("Authorization") != "Bearer "+string(token) {
			http.Error(w, "wrong token", http.StatusUnauthorized)
			return
		}
		log.Printf("%s %s with token %s", r.Method, r.URL.Path, token)
		next.ServeHTTP(w, r)
	})
}

func serve(container *restful.Container, etcd, root string, version schema.GroupVersion,
	plural string, item, list runtime.Object) {
	scheme := runtime.NewScheme()
	scheme.AddKnownTypes(version, item, list)
	// With one version of each kind, the served types can be the internal ones too.
	scheme.AddKnownTypes(schema.GroupVersion{Group: version.Group, Version: runtime.APIVersionInternal}, item, list)
	options := schema.GroupVersion{Version: "v1"}
	metav1.AddToGroupVersion(scheme, version)
	metav1.AddToGroupVersion(scheme, options)
	codecs := serializer.NewCodecFactory(scheme)

	backend := storagebackend.NewDefaultConfig("/registry", codecs.LegacyCodec(version))
	backend.Transport.ServerList = []string{etcd}
	resource := version.WithResource(plural).GroupResource()
	rules := strategy{scheme, names.SimpleNameGenerator}
	store := &registry.Store{
		NewFunc:                   item.DeepCopyObject,
		NewListFunc:               list.DeepCopyObject,
		DefaultQualifiedResource:  resource,
		SingularQualifiedResource: version.WithResource(strings.TrimSuffix(plural, "s")).GroupResource(),
		CreateStrategy:            rules,
		UpdateStrategy:            rules,
		DeleteStrategy:            rules,
		TableConvertor:            rest.NewDefaultTableConvertor(resource),
	}
	must(store.CompleteWithOptions(&generic.StoreOptions{RESTOptions: generic.RESTOptions{
		StorageConfig:  backend.ForResource(resource),
		Decorator:      generic.UndecoratedStorage,
		ResourcePrefix: "/" + plural,
	}}))

	group := endpoints.APIGroupVersion{
		Storage:                    map[string]rest.Storage{plural: store},
		Root:                       root,
		GroupVersion:               version,
		OptionsExternalVersion:     &options,
		Serializer:                 codecs,
		ParameterCodec:             runtime.NewParameterCodec(scheme),
		Typer:                      scheme,
		Creater:                    scheme,
		Convertor:                  scheme,
		ConvertabilityChecker:      scheme,
		Defaulter:                  scheme,
		UnsafeConvertor:            runtime.UnsafeObjectConvertor(scheme),
		Namer:                      meta.NewAccessor(),
		TypeConverter:              managedfields.NewDeducedTypeConverter(),
		EquivalentResourceRegistry: runtime.NewEquivalentResourceRegistry(),
		MinRequestTimeout:          time.Minute,
		MaxRequestBodyBytes:        3 << 20,
	}
	_, _, err := group.InstallREST(container)
	must(err)
}

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
