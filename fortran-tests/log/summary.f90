! env: QUADODE_LOG=summary
include 'careless.inc'
