package main

import (
	"context"

	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/util/validation/field"
	"k8s.io/apiserver/pkg/storage/names"
)

// strategy adds nothing to the generic registry's own checks of names, labels and resourceVersion.
type strategy struct {
	runtime.ObjectTyper
	names.NameGenerator
}

type object = runtime.Object

func (strategy) NamespaceScoped() bool                                          { return true }
func (strategy) AllowCreateOnUpdate(context.Context) bool                       { return false }
func (strategy) AllowUnconditionalUpdate(context.Context) bool                  { return false }
func (strategy) Canonicalize(object)                                            {}
func (strategy) PrepareForCreate(context.Context, object)                       {}
func (strategy) PrepareForUpdate(context.Context, object, object)               {}
func (strategy) Validate(context.Context, object) field.ErrorList               { return nil }
func (strategy) ValidateUpdate(context.Context, object, object) field.ErrorList { return nil }
func (strategy) WarningsOnCreate(context.Context, object) []string              { return nil }
func (strategy) WarningsOnUpdate(context.Context, object, object) []string      { return nil }
