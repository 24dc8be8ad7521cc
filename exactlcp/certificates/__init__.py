"""Writing certificates. docs/certificates.md is the specification."""
