// Package policies holds the built-in maintenance policies, one to a file.
//
// Each is a [models.Policy]: it decides, and leaves the simulating to the model. They use only
// what models exports, so any of them can serve as the start of a policy of your own.
//
// Most have a field Components, which names the components that they look after. Left empty, it
// stands for every component that has what the policy needs. [Combined] gives different components
// different policies.
package policies
