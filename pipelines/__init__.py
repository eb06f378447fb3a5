"""The stages that compute: parameters in, tables out. One small module a stage."""
