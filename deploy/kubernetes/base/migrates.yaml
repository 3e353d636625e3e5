# A patch: results-service opens its port only after the migrations, which get an hour on top of the usual five minutes.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: loomap-results-service
spec:
  progressDeadlineSeconds: 4200
  template:
    spec:
      containers:
        - name: service
          startupProbe:
            failureThreshold: 1950
