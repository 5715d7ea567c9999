# VS Code only starts an adapter that lies in the extension's folder. TRACKSIDE names one that is not on the PATH.
exec "${TRACKSIDE:-trackside}" dap
