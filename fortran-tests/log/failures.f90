! env: QUADODE_LOG=failures
include 'careless.inc'
